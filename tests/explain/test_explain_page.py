"""Drives the page of --html in headless Chromium."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

SEARCH = ("abcaby", "--text", "abxabcabcaby")
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
PHONE = {"width": 360, "height": 760}
PROJECTOR = {"width": 1280, "height": 720}


@pytest.fixture(scope="module")
def tab():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "these tests need chromium on PATH"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        page = browser.new_page(offline=True, reduced_motion="reduce")
        page.clock.install(time=0)
        page.clock.pause_at(3600)
        yield page
        browser.close()


@pytest.fixture
def show(tab, explain, tmp_path):
    """Open a lesson from a file. The test fails if the page errs or loads anything else."""
    path = tmp_path / "lesson.html"
    faults, requests = [], set()
    listeners = {
        "pageerror": lambda error: faults.append(error),
        "console": lambda message: faults.append(message.text),
        "request": lambda request: requests.add(request.url),
    }

    def open_lesson(*args, size=PROJECTOR, scheme="light"):
        path.write_text(explain("--html", *args), encoding="utf-8")
        tab.set_viewport_size(size)
        tab.emulate_media(color_scheme=scheme)
        tab.goto(path.as_uri())
        return tab

    for event, listener in listeners.items():
        tab.on(event, listener)
    yield open_lesson
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert (faults, requests) == ([], {path.as_uri()})


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def position(page):
    return int(page.input_value("#scrubber"))


def seen(page):
    """What is on the stage and lit in the tables."""
    return page.evaluate("""() => {
      const one = (selector) => document.querySelector(selector);
      const left = (selector) => one(selector).getBoundingClientRect().left;
      const lit = one(".lit");
      return {
        i: Number(one("#row-i .pointer").textContent),
        j: Number(one("#row-j .pointer").textContent),
        aligned: Math.abs(left("#row-text .current") - left("#row-pattern .current")) < 0.5,
        marks: one("#row-marks").textContent,
        lit: lit && [lit.parentNode.cells[0].textContent, lit.cellIndex - 1, +lit.textContent],
        note: one("#note").textContent,
      };
    }""")


def walk(page, steps):
    """Press the right arrow once a step, and yield each step with the table cell that is lit."""
    for step in steps:
        page.keyboard.press("ArrowRight")
        view = seen(page)
        assert (view["i"], view["j"], view["aligned"]) == (step["i"], step["j"], True)
        assert view["marks"][step["j"] :] == ("✓" if step["equal"] else "✗")
        assert view["note"].startswith(step["note"])
        yield step, view["lit"]


@pytest.mark.parametrize("method", ["lps", "knuth", "naive"])
def test_the_search_shows_each_recorded_step(show, lesson, method):
    args = ("aaba", "--text", "aaabaabab", "--method", method)
    page, recorded = show(*args), lesson(*args)
    for step, lit in walk(page, recorded["steps"]):
        assert lit == (step["fallback"] and list(step["fallback"].values()))
    assert texts(page, ".count") == [str(count) for count in recorded["comparisons"].values()]
    assert texts(page, "#matches") == ["2 matches, at 1, 4."]
    assert "".join(texts(page, "#row-text .found")) == "aabaaba"


def test_the_table_fills_in_and_leads_to_the_search(show, lesson):
    page, recorded = show(*SEARCH), lesson(*SEARCH)
    page.get_by_role("button", name="Build the table").click()
    assert texts(page, "#table-lps td") == ["0", "", "", "", "", ""]
    for step, lit in walk(page, recorded["table_steps"]):
        written = ["lps", step["i"], recorded["prefix_table"][step["i"]]]
        assert lit == (list(step["fallback"].values()) if step["fallback"] else written)
    assert texts(page, "#table-lps td") == list("000120")
    page.get_by_role("button", name="Next").click()
    assert texts(page, "#parts [aria-pressed=true]") == ["2. Search"]


def test_scrubber_keys_and_buttons(show):
    page = show(*SEARCH)
    page.fill("#scrubber", "10")
    assert texts(page, "#row-landing .known") == ["a", "b"]
    page.keyboard.press("ArrowRight")
    assert (position(page), seen(page)["marks"]) == (11, "••✓")
    page.get_by_role("button", name="Back").click()
    assert position(page) == 10
    for key, expected in [("End", 14), ("ArrowRight", 14), ("ArrowLeft", 13), ("Home", 0)]:
        page.keyboard.press(key)
        assert position(page) == expected


def test_play_pauses_and_stops_at_the_end(show):
    page = show(*SEARCH)
    page.get_by_role("button", name="Play").click()
    page.clock.run_for(3000)
    assert (position(page), texts(page, "#play")) == (3, ["Pause"])
    page.keyboard.press("Space")
    page.clock.run_for(9000)
    assert (position(page), texts(page, "#play")) == (3, ["Play"])
    page.select_option("#speed", label="4×")
    page.get_by_role("button", name="Play").click()
    page.clock.run_for(4000)
    assert (position(page), texts(page, "#play")) == (14, ["Play"])


def test_counts_run_side_by_side_and_a_change_of_method_keeps_the_place(show):
    page = show("aaab", "--text", "aaxaaab")
    page.fill("#scrubber", "6")
    assert texts(page, ".count") == ["6", "4", "7"]
    page.get_by_role("button", name="naive").click()
    assert (position(page), seen(page)["i"], seen(page)["j"]) == (7, 3, 0)


def test_the_users_text_stays_text(show):
    pattern = '</script><b>"LESSON"\'&lt;'
    text = "<!--<script>" + pattern + "\\`${x}`"
    page = show(pattern, "--text", text)
    page.keyboard.press("End")
    assert "".join(texts(page, "#row-text span")) == text
    assert "".join(texts(page, "#table-pattern td")) == pattern
    assert texts(page, "#matches") == ["1 match, at 12."]
    assert (page.locator("b").count(), page.locator("script").count()) == (0, 2)


@pytest.mark.parametrize(
    "args", [["a"], ["a", "--text", ""], ["ab", "--text", "a", "--method", "naive"]]
)
def test_a_lesson_with_no_steps(show, args):
    page = show(*args)
    for key in ("ArrowRight", "Space", "End"):
        page.keyboard.press(key)
    assert (texts(page, "#position"), texts(page, "#play")) == (["Step 0 of 0"], ["Play"])


@pytest.mark.parametrize("size", [PHONE, PROJECTOR], ids=["phone", "projector"])
def test_the_step_stays_in_view(show, size):
    page = show("ab" * 20, "--text", ("ab" * 19 + "x") * 9, size=size)
    for step in ("39", "300", "41"):
        page.fill("#scrubber", step)
        assert seen(page)["aligned"]
        for selector in ("#row-pattern .current", "#note", ".lit", "#play", ".count"):
            for element in page.locator(selector).all():
                assert element.evaluate("""(element) => {
                  const { x, y, width, height } = element.getBoundingClientRect();
                  return document.elementFromPoint(x + width / 2, y + height / 2) === element;
                }"""), (step, selector)
    assert page.evaluate("document.documentElement.scrollWidth") == size["width"]


def test_the_theme_follows_the_system_until_switched(show):
    def is_dark(page):
        colour = page.evaluate("getComputedStyle(document.body).backgroundColor")
        return int(colour.removeprefix("rgb(").split(",")[0]) < 128

    assert not is_dark(show("ab"))
    page = show("ab", scheme="dark")
    assert is_dark(page)
    page.get_by_role("button", name="light and dark").click()
    assert not is_dark(page)
