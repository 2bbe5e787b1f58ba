"""One tab in Chromium, Firefox or WebKit, behind the few actions that the page's tests need.

Chromium and Firefox are driven through WebDriver BiDi, which needs no driver for Firefox (Debian
has none) and can make a viewport as small as a phone's. WebKit speaks only classic WebDriver.
Background networking and telemetry are off, and each browser asks for reduced motion.
"""

import base64
import contextlib
import http.client
import json
import os
import shutil
import socket
import subprocess
import time

from websockets.sync.client import connect

CHROMIUM_FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--force-prefers-reduced-motion",
    *(["--no-sandbox"] if os.geteuid() == 0 else []),
]
FIREFOX_PREFERENCES = {
    "app.normandy.enabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "layout.css.prefers-color-scheme.content-override": 0,  # Dark; the other browsers are light.
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "security.fileuri.strict_origin_policy": True,  # As users have it; automation turns it off.
    "toolkit.telemetry.unified": False,
    "ui.prefersReducedMotion": 1,
}
KEYS = {
    "Backspace": "\ue003",
    "Tab": "\ue004",
    "Enter": "\ue006",
    "Shift": "\ue008",
    "Space": "\ue00d",
    "End": "\ue010",
    "Home": "\ue011",
    "ArrowLeft": "\ue012",
    "ArrowRight": "\ue014",
    "ArrowDown": "\ue015",
}


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    assert found, f"these tests need {names[0]} on PATH"
    return found


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)


class Tab:
    """What is the same in both protocols."""

    def js(self, function, *arguments):
        """Call a JavaScript function in the page. Arguments and result pass as JSON."""
        call = f"JSON.stringify(({function})(...{json.dumps(arguments)}) ?? null)"
        return json.loads(self.evaluate(call))

    def press(self, *keys):
        """Each key is a character, a name from KEYS, or a chord such as Shift+Tab."""
        actions = []
        for key in keys:
            chord = [KEYS[name] for name in key.split("+")] if len(key) > 1 else [key]
            actions += [{"type": "keyDown", "value": each} for each in chord]
            actions += [{"type": "keyUp", "value": each} for each in reversed(chord)]
        self.perform({"type": "key", "id": "keys", "actions": actions})

    def click(self, selector):
        x, y = self.js(
            """(selector) => {
              const element = document.querySelector(selector);
              element.scrollIntoView({ block: "nearest" });
              const { x, y, width, height } = element.getBoundingClientRect();
              return [x + width / 2, y + height / 2].map(Math.round);
            }""",
            selector,
        )
        actions = [{"type": "pointerMove", "x": x, "y": y}]
        actions += [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self.perform({"type": "pointer", "id": "mouse", "actions": actions})


class BidiTab(Tab):
    def __init__(self, connection, new_session):
        self.connection, self.sent, self.logged = connection, 0, []
        if new_session:
            self.call("session.new", capabilities={})
        self.call("session.subscribe", events=["log.entryAdded"])
        self.context = self.call("browsingContext.create", type="tab")["context"]

    def call(self, method, **params):
        self.sent += 1
        self.connection.send(json.dumps({"id": self.sent, "method": method, "params": params}))
        while (message := json.loads(self.connection.recv(60))).get("id") != self.sent:
            self.logged.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def command(self, name, **params):
        return self.call(f"browsingContext.{name}", context=self.context, **params)

    def evaluate(self, expression):
        target = {"context": self.context}
        done = self.call(
            "script.evaluate", expression=expression, target=target, awaitPromise=False
        )
        assert done["type"] == "success", done["exceptionDetails"]["text"]
        return done["result"]["value"]

    def take_errors(self):
        self.js("() => {}")
        errors, self.logged = self.logged, []
        return errors

    def goto(self, url):
        self.command("navigate", url=url, wait="complete")

    def reload(self):
        self.command("reload", wait="complete")

    def resize(self, width, height):
        self.command("setViewport", viewport={"width": width, "height": height})

    def perform(self, source):
        self.call("input.performActions", context=self.context, actions=[source])

    def screenshot(self):
        return base64.b64decode(self.command("captureScreenshot")["data"])


class ClassicTab(Tab):
    def __init__(self, port, capabilities):
        self.port, self.path, self.width = port, "/session", None
        session = self.call("", capabilities={"alwaysMatch": capabilities})
        self.path += "/" + session["sessionId"]
        self.capabilities = session["capabilities"]

    def call(self, path, method="POST", **params):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, 60)) as driver:
            driver.request(
                method, self.path + path, json.dumps(params) if method == "POST" else None
            )
            response = driver.getresponse()
            value = json.load(response)["value"]
        assert response.status == http.client.OK, value
        return value

    def evaluate(self, expression):
        return self.call("/execute/sync", script=f"return {expression}", args=[])

    def take_errors(self):
        return self.js("() => window.errors?.splice(0) ?? []")

    def prepare_page(self):
        # The window cannot be as narrow as a phone, but the document can.
        self.js(
            """(width) => {
              window.errors ??= [];
              onerror = (error) => void errors.push(error);
              document.documentElement.style.maxWidth = `${width}px`;
              dispatchEvent(new Event("resize"));
            }""",
            self.width,
        )

    def goto(self, url):
        self.call("/url", url=url)
        self.prepare_page()

    def reload(self):
        self.call("/refresh")
        self.prepare_page()

    def resize(self, width, height):
        self.width = width
        frame = self.js("() => [outerWidth - innerWidth, outerHeight - innerHeight]")
        self.call("/window/rect", width=width + frame[0], height=height + frame[1])
        wait_until(lambda: self.js("() => innerHeight") == height)

    def perform(self, source):
        self.call("/actions", actions=[source])

    def screenshot(self):
        return base64.b64decode(self.call("/screenshot", "GET"))


def serve(stack, command, port_option, **environment):
    """Start a program that listens on the loopback address, and return its port."""
    with socket.create_server(("127.0.0.1", 0)) as unused:
        port = unused.getsockname()[1]
    arguments = [*command, f"{port_option}={port}"]
    process = stack.enter_context(subprocess.Popen(arguments, env=os.environ | environment))
    stack.callback(process.terminate)

    def is_listening():
        assert process.poll() is None, f"{command[0]} did not start"
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    wait_until(is_listening)
    return port


def open_session(stack, port, capabilities):
    tab = ClassicTab(port, capabilities)
    stack.callback(tab.call, "", "DELETE")
    return tab


def open_bidi(stack, url, new_session):
    connection = connect(url, proxy=None, max_size=None, open_timeout=60)
    return BidiTab(stack.enter_context(connection), new_session)


# Each of these starts a browser with its profile in `folder`. Closing `stack` stops it.


def chromium(stack, folder):
    port = serve(stack, [program("chromedriver")], "--port")
    flags = [*CHROMIUM_FLAGS, f"--user-data-dir={folder}"]
    options = {"binary": program("chromium", "chromium-browser"), "args": flags}
    session = open_session(stack, port, {"webSocketUrl": True, "goog:chromeOptions": options})
    return open_bidi(stack, session.capabilities["webSocketUrl"], new_session=False)


def firefox(stack, folder):
    lines = (f"user_pref({json.dumps(pair)[1:-1]});\n" for pair in FIREFOX_PREFERENCES.items())
    (folder / "user.js").write_text("".join(lines))
    command = [program("firefox-esr", "firefox"), "--headless", "--profile", folder]
    port = serve(stack, command, "--remote-debugging-port", HOME=str(folder))
    return open_bidi(stack, f"ws://127.0.0.1:{port}/session", new_session=True)


def webkit(stack, folder):
    """It has no headless mode, so it needs a display, such as that of xvfb-run."""
    # An overlay scrollbar would seem to cover the last row, even while it is invisible.
    settings = "[Settings]\ngtk-enable-animations=0\ngtk-overlay-scrolling=0\n"
    for gtk in ("gtk-3.0", "gtk-4.0"):
        (folder / gtk).mkdir()
        (folder / gtk / "settings.ini").write_text(settings)
    port = serve(stack, [program("WebKitWebDriver")], "--port", XDG_CONFIG_HOME=str(folder))
    tab = open_session(stack, port, {})
    # With no window manager, the focus is under the pointer, which is in the middle of the screen.
    x, y = tab.js("() => [screen.width / 2 - 100, screen.height / 2 - 100]")
    tab.call("/window/rect", x=x, y=y)
    return tab
