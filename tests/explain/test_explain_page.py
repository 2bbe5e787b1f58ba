"""Drives the page of --html in Chromium, Firefox and WebKit."""

import contextlib
import itertools
import json
import os
import random
import re
from pathlib import Path
from urllib.parse import parse_qs, urlencode, urlsplit

import browsers
import pytest

CHECKOUT = Path(__file__).resolve().parents[2] / "cli/explain/page/page.html"
METHODS = ["lps", "knuth", "naive"]
ROUNDS = int(os.environ.get("PAWL_ROUNDS", "60"))
SEARCH = ("abcaby", "--text", "abxabcabcaby")
SIZES = {"desktop": (1280, 720), "upright": (375, 553), "sideways": (667, 320)}
VISITS = itertools.count()
ENGINES = [
    pytest.param(name, marks=pytest.mark.xdist_group(name))
    for name in ("chromium", "firefox", "webkit")
]


@pytest.fixture(scope="module", params=ENGINES)
def browser(request, tmp_path_factory):
    with contextlib.ExitStack() as stack:
        yield getattr(browsers, request.param)(stack, tmp_path_factory.mktemp(request.param))


@pytest.fixture
def visit(browser):
    """Open an address afresh. The test fails if the page logs an error."""

    def open_address(url, size="desktop"):
        assert browser.take_errors() == []
        browser.resize(*SIZES[size])
        # With a new query, a browser loads the page even if only the fragment has changed.
        browser.goto(urlsplit(url)._replace(query=str(next(VISITS))).geturl())
        return browser

    yield open_address
    assert browser.take_errors() == []


@pytest.fixture
def show(visit, explain, tmp_path):
    """Open the page that the command prints for these arguments."""

    def open_lesson(*args, size="desktop"):
        path = tmp_path / "lesson.html"
        path.write_text(explain("--html", *args), encoding="utf-8")
        return visit(path.as_uri(), size)

    return open_lesson


def each(page, selector, expression):
    return page.js(
        f"(all) => [...document.querySelectorAll(all)].map((e) => {expression})", selector
    )


def texts(page, selector):
    return each(page, selector, "e.textContent")


def position(page):
    return int(each(page, "#scrubber", "e.value")[0])


def counts(page):
    return list(map(int, texts(page, ".count")))


def fields(page):
    return each(page, "textarea", "e.value") + each(page, "#ignore-case", "e.checked")


def result(page):
    return " ".join(texts(page, "#result p")).strip()


def focus(page, selector):
    each(page, selector, "e.focus()")


def fill(page, selector, value):
    """As a paste into a field, or a drag of the scrubber."""
    each(page, selector, f"(e.value = {json.dumps(value)}, e.dispatchEvent(new Event('input')))")


def tab_to(page, selector):
    for _ in range(30):
        page.press("Tab")
        if any(each(page, selector, "e === document.activeElement")):
            return
    pytest.fail(f"Tab does not reach {selector}")


def hidden(page, selector):
    """Which of these elements are out of view or covered, at their top or their bottom."""
    found = each(
        page,
        selector,
        """{
          const { x, top, bottom, width } = e.getBoundingClientRect();
          const shows = (y) => e.contains(document.elementFromPoint(x + width / 2, y));
          return shows(top + 2) && shows(bottom - 2) ? null : e.id || e.className;
        }""",
    )
    assert found, f"there is no {selector}"
    return [name for name in found if name is not None]


def seen(page):
    """What is on the stage and lit in the tables."""
    return page.js("""() => {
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
        page.press("ArrowRight")
        view = seen(page)
        assert (view["i"], view["j"], view["aligned"]) == (step["i"], step["j"], True)
        assert view["marks"][step["j"] :] == ("✓" if step["equal"] else "✗")
        assert view["note"].startswith(step["note"])
        yield step, view["lit"]


# The trace.


def random_inputs():
    rng = random.Random(os.environ.get("PAWL_SEED", "7"))
    # A note shortens a long prefix by its width, which only the terminal knows for wide characters.
    alphabets = [("ab", 8), ("aab", 64), ("aAbB[{", 6), ("éÉ日😀", 6), ("שלב", 40)]
    alphabets.append((" \n\r\t\x01\x7f\xa0\u0301\u200d\u1161␣\U000e0001", 12))
    for _ in range(ROUNDS):
        alphabet, longest = rng.choice(alphabets)
        pattern = "".join(rng.choices(alphabet, k=rng.randint(1, longest)))
        pieces = [*alphabet, pattern, pattern[:-1], pattern.swapcase()]
        yield pattern, "".join(rng.choices(pieces, k=rng.randint(0, 12))), rng.random() < 0.5


def test_the_pages_trace_equals_that_of_json(show, lesson):
    page = show()
    for pattern, text, ignore_case in random_inputs():
        traced = page.js(
            """(input) => {
              const lesson = makeLesson(input);
              const traces = Object.entries(lesson.traces).map(([name, steps]) => [
                name,
                steps.map((step) => ({ ...step, note: describeStep(lesson, name, step) })),
              ]);
              return { tables: lesson.tables, ...Object.fromEntries(traces) };
            }""",
            {"pattern": pattern, "text": text, "ignoreCase": ignore_case},
        )
        for method in METHODS:
            recorded = lesson(pattern, "--text", text, "--method", method, *["-i"] * ignore_case)
            assert traced[method] == recorded["steps"], (pattern, text, ignore_case)
        assert traced["table"] == recorded["table_steps"]
        assert list(traced["tables"].values()) == [
            recorded["prefix_table"],
            recorded["failure_table"],
        ]


@pytest.mark.parametrize("method", METHODS)
def test_the_search_shows_each_step(show, lesson, method):
    args = ("aaba", "--text", "aaabaabab", "--method", method)
    page, recorded = show(*args), lesson(*args)
    for step, lit in walk(page, recorded["steps"]):
        assert lit == (step["fallback"] and list(step["fallback"].values()))
    assert counts(page) == list(recorded["comparisons"].values())
    assert result(page) == "2 matches, at 1, 4"
    assert "".join(texts(page, "#row-text .found")) == "aabaaba"


def test_the_table_fills_in_and_leads_to_the_search(show, lesson):
    page, recorded = show(*SEARCH), lesson(*SEARCH)
    page.click("[data-part=table]")
    assert texts(page, "#table-lps td") == ["0", "", "", "", "", ""]
    for step, lit in walk(page, recorded["table_steps"]):
        written = ["lps", step["i"], recorded["prefix_table"][step["i"]]]
        assert lit == (list(step["fallback"].values()) if step["fallback"] else written)
    assert texts(page, "#table-lps td") == list("000120")
    page.click("#forward")
    assert texts(page, "#parts [aria-pressed=true]") == ["2. Search"]


@pytest.mark.parametrize(
    "args", [["a"], ["a", "--text", ""], ["ab", "--text", "a", "--method", "naive"]]
)
def test_a_lesson_with_no_steps(show, args):
    page = show(*args)
    page.press("ArrowRight", "Space", "End")
    assert texts(page, "#play, #position") == ["Play", "Step 0 of 0"]


# The input.


def test_it_opens_on_an_example_from_a_checkout_or_with_no_pattern(visit, show):
    for open_page in (lambda: visit(CHECKOUT.as_uri()), show):
        page = open_page()
        assert fields(page) == ["ababc", "abababxababc", False]
        page.press("End")
        assert (counts(page), result(page)) == ([15, 14, 22], "1 match, at 7")
        assert seen(page)["aligned"]


def test_typing_makes_a_new_lesson(show):
    page = show("x")
    page.click("#pattern")
    page.press("End", "Backspace", *"a", "Space", *"b", "Tab", *"A b", "Shift+Enter", *"a b")
    page.press("Home", "ArrowRight")
    assert (fields(page), position(page)) == (["a b", "A b\na b", False], 0)
    page.press("Enter", "End")
    assert result(page) == "1 match, at 4"
    focus(page, "#ignore-case")
    page.press("Space", "End")
    assert result(page) == "2 matches, at 0, 4"


def test_each_example_opens_its_lesson(show, lesson):
    page = show("x")
    focus(page, "#examples")
    totals = {}
    for name in texts(page, "#examples option")[1:]:
        page.press("ArrowDown")
        pattern, text, ignore_case = fields(page)
        page.press("End", "ArrowRight", "End")
        recorded = lesson(pattern, "--text", text, *["-i"] * ignore_case)
        assert recorded["matches"]
        assert counts(page) == list(recorded["comparisons"].values())
        totals[name] = counts(page)
    assert totals["The naive method's worst case"] == [27, 27, 5 * 12]


def test_input_past_the_limits_gets_a_message(show):
    page = show(*SEARCH)
    for field, value, message in [
        ("#pattern", "", "Type a pattern of at least one character."),
        ("#pattern", "😀" * 65, "The pattern has 65 characters, and the limit is 64."),
        ("#pattern", "😀" * 64, ""),
        ("#text", "😀" * 1001, "The text has 1001 characters, and the limit is 1000."),
        ("#text", "😀" * 1000, ""),
    ]:
        fill(page, field, value)
        assert texts(page, "#problem") == [message]
        assert each(page, field, "[e.value, e.ariaInvalid]") == [[value, json.dumps(bool(message))]]
    page.press("End")
    assert counts(page) == [1000, 1000, 937 * 64]


@pytest.mark.parametrize("source", ["command", "fields", "address"])
def test_the_users_text_stays_text(show, visit, source):
    pattern = "{}</script><b>\"'&lt;%20+#"
    text = "<!--<script>" + pattern + "\\`${x}`</textarea><b>"
    if source == "address":
        page = visit(f"{CHECKOUT.as_uri()}#{urlencode({'pattern': pattern, 'text': text})}")
    elif source == "command":
        page = show(pattern, "--text", text)
    else:
        page = show()
        fill(page, "#pattern", pattern)
        fill(page, "#text", text)
    page.press("End")
    page.reload()
    assert "".join(texts(page, "#row-text span")) == text
    assert "".join(texts(page, "#table-pattern td")) == pattern
    assert (result(page), texts(page, "b")) == ("1 match, at 12", [])


def test_a_carriage_return_survives_an_edit_of_the_other_field(show):
    page = show("\r", "--text", "a\r\nb")
    fill(page, "#pattern", "b")
    assert texts(page, "#row-text span") == ["a", "\\r", "\\n", "b"]


# The address.


def test_a_reload_or_a_link_resumes_at_the_same_place(show, visit):
    def place():
        return fields(page), texts(page, "[aria-pressed=true], #position, #story")

    page = show("-i", "é 日&", "--text", "é é 日&\n%")
    page.click("[data-method=naive]")
    page.press(*["ArrowRight"] * 4)
    page.click("[data-part=table]")
    page.press("ArrowRight")
    before = place()
    page.reload()
    assert place() == before
    visit(CHECKOUT.as_uri() + page.js("() => location.hash"))
    assert place() == before
    page.click("[data-part=search]")
    assert (position(page), texts(page, "#methods [aria-pressed=true] .name")) == (4, ["naive"])


def test_an_edited_address_is_followed_as_far_as_it_makes_sense(show):
    page = show(*SEARCH)
    for fragment, step, problem in [
        ("pattern=ab&text=aab&step=2", "Step 2 of 4", ""),
        ("pattern=ab&text=aaab&step=99&method=constructor&part=x", "Step 6 of 6", ""),
        ("pattern=%FF%&text=aa&step=-1&table-step=x", "Step 0 of 2", ""),
        ("step=3", "Step 3 of 14", ""),
        ("pattern=" + "a" * 65, "Step 3 of 14", "The pattern has 65 characters"),
    ]:
        page.js("(fragment) => void (location.hash = fragment)", fragment)
        browsers.wait_until(lambda: page.js("() => history.state"))
        assert texts(page, "#position") == [step]
        assert texts(page, "#problem")[0].partition(",")[0] == problem


def test_a_file_that_is_made_again_shows_its_new_input(show, explain, tmp_path):
    page = show(*SEARCH)
    page.press("ArrowRight")
    path = tmp_path / "lesson.html"
    path.write_text(explain("--html", "new", "--text", "renew"), encoding="utf-8")
    page.reload()
    assert (fields(page), position(page)) == (["new", "renew", False], 0)


def test_the_address_keeps_up_with_a_held_key(show):
    page = show("a", "--text", "aa")
    each(page, "#back", "Array.from({ length: 250 }, () => e.click())")
    page.press("ArrowRight")
    browsers.wait_until(lambda: parse_qs(page.js("() => location.hash"))["step"] == ["1"])


# The controls.


def test_scrubber_keys_and_buttons(show):
    page = show(*SEARCH)
    fill(page, "#scrubber", "10")
    assert texts(page, "#row-landing .known") == ["a", "b"]
    page.press("ArrowRight")
    assert (position(page), seen(page)["marks"]) == (11, "••✓")
    page.click("#back")
    assert position(page) == 10
    for key, expected in [("End", 14), ("ArrowRight", 14), ("ArrowLeft", 13), ("Home", 0)]:
        page.press(key)
        assert position(page) == expected


def test_play_pauses_and_stops_at_the_end(show):
    def run_for(milliseconds):
        page.js("(time) => runFor(time)", milliseconds)
        return position(page), texts(page, "#play")

    page = show(*SEARCH)
    page.js("""() => {
      const timers = new Set();
      window.setTimeout = (run, delay) => [...timers.add({ run, delay })].at(-1);
      window.clearTimeout = (timer) => timers.delete(timer);
      window.runFor = (time) => {
        for (const timer of timers) {
          if (timer.delay > time) continue;
          time -= timer.delay;
          timers.delete(timer);
          timer.run();
        }
      };
    }""")
    page.click("#play")
    assert run_for(3000) == (3, ["Pause"])
    page.press("Space")
    assert run_for(9000) == (3, ["Play"])
    each(page, "#speed", "(e.selectedIndex = 2)")
    page.click("#play")
    assert run_for(4000) == (14, ["Play"])


def test_counts_run_side_by_side_and_a_change_of_method_keeps_the_place(show):
    page = show("aaab", "--text", "aaxaaab")
    fill(page, "#scrubber", "6")
    assert counts(page) == [6, 4, 7]
    page.click("[data-method=naive]")
    assert (position(page), seen(page)["i"], seen(page)["j"]) == (7, 3, 0)


@pytest.mark.parametrize(
    ("pattern", "text", "keys", "expected"),
    [
        ("abcdef", "abc", ["End"], [3, 3, 0]),
        ("abcd", "xxabc", ["ArrowRight"] * 3, [3, 3, 2]),
    ],
)
def test_a_change_of_method_changes_no_count(show, pattern, text, keys, expected):
    page = show(pattern, "--text", text)
    page.press(*keys)
    for method in ("naive", "knuth", "lps", "naive"):
        page.click(f"[data-method={method}]")
        assert counts(page) == expected


def test_each_part_keeps_its_place(show):
    page = show(*SEARCH)
    tab_to(page, "[data-part=search]")
    page.press("Enter", "ArrowRight", "ArrowRight", "ArrowRight", "Space")
    assert position(page) == 3
    page.press("Shift+Tab", "Space", "ArrowRight")
    assert texts(page, "#position") == ["Step 1 of 6"]
    page.press("Tab", "Space")
    assert texts(page, "#position") == ["Step 3 of 14"]
    page.click("[data-part=table]")
    assert position(page) == 1


def test_the_arrows_scroll_a_wide_view_that_has_the_focus(show):
    page = show("ab" * 30, "--text", "ab" * 90)
    for view in ("#stage-view", "#table-view"):
        tab_to(page, view)
        page.press("ArrowRight", "ArrowRight", "ArrowLeft")
        assert each(page, view, "e.scrollLeft")[0] > 0
        page.press("Home")
        assert (each(page, view, "e.scrollLeft"), position(page)) == ([0], 0)
    assert each(show(*SEARCH), ".view", "e.tabIndex") == [-1, -1, -1]


def test_the_theme_follows_the_system_until_switched(show):
    def is_dark():
        [colour] = each(page, "body", "getComputedStyle(e).backgroundColor")
        return int(re.search(r"\d+", colour)[0]) < 128

    page = show("ab")
    system_is_dark = page.js("() => matchMedia('(prefers-color-scheme: dark)').matches")
    for expected in (system_is_dark, not system_is_dark, system_is_dark):
        assert is_dark() == expected
        page.click("#theme")


# What is shown.


@pytest.mark.parametrize("size", SIZES)
def test_the_step_its_explanation_and_the_controls_stay_in_view(show, size):
    page = show("-i", "ab" * 20, "--text", ("aB" * 19 + "x") * 8 + "aB" * 20, size=size)
    always = "#comparison, #note, #controls > *"
    assert hidden(page, always) == []
    for step in ("39", "300", "41", "9999"):
        fill(page, "#scrubber", step)
        assert seen(page)["aligned"]
        assert hidden(page, f"{always}, .current") == [], step
        if size == "desktop":
            assert hidden(page, ".lit, .count") == [], step
    page.click("[data-part=table]")
    assert hidden(page, always) == []
    assert each(page, "body", "e.scrollWidth")[0] <= SIZES[size][0]


@pytest.mark.parametrize("size", ["upright", "sideways"])
def test_the_focus_is_never_hidden(show, size):
    page = show("ab" * 20, "--text", "ab" * 90, size=size)
    fill(page, "#scrubber", "9999")
    stops = len(each(page, "button, select, textarea, input, .view", "e.id"))
    focus(page, "[data-part=table]")
    for key in ["Tab"] * (stops - 1) + ["Shift+Tab"] * (stops - 1):
        page.press(key)
        assert hidden(page, ":focus") == []
    assert texts(page, ":focus") == ["1. Build the table"]


def test_it_says_which_methods_are_kmp_and_that_case_is_ignored(show):
    page = show("-i", "ab", "--text", "Ab")
    assert texts(page, "#methods .name") == ["KMP: lps", "KMP: knuth", "naive"]
    assert "ignoring case" in each(page, "h1", "e.innerText")[0]
    page.press("ArrowRight")
    assert seen(page)["note"].endswith("Case is ignored.")
    page.click("#ignore-case")
    assert "ignoring case" not in each(page, "h1", "e.innerText")[0]


def test_a_hebrew_heading_reads_from_right_to_left(show):
    page = show("שלום!")
    [lefts] = each(
        page,
        "#title",
        """[...e.textContent].map((_, at) => {
          const range = new Range();
          range.setStart(e.firstChild, at);
          range.setEnd(e.firstChild, at + 1);
          const { left, right } = [...range.getClientRects()].find(({ width }) => width > 0);
          return (left + right) / 2;
        })""",
    )
    assert (texts(page, "#title"), lefts) == (["שלום!"], sorted(lefts, reverse=True))


def test_the_list_of_matches_follows_the_search(show):
    page = show("a", "--text", "a" * 60, size="upright")
    for step in (45, 60):
        fill(page, "#scrubber", step)
        assert re.fullmatch(rf"{step} matches( so far)?, at … 0, .*, {step - 1}", result(page))
        assert each(page, "#matches", "e.scrollHeight - e.scrollTop - e.clientHeight")[0] <= 1


@pytest.mark.parametrize(("method", "slides"), [("lps", True), ("knuth", True), ("naive", False)])
def test_the_last_step_shows_a_slide_if_it_announces_one(show, method, slides):
    page = show("abc", "--text", "x" * 20 + "abc", "--method", method, size="upright")
    page.press("End")
    assert ("slide by" in seen(page)["note"].lower()) == slides
    assert (hidden(page, "#row-landing :first-child") == []) == slides
