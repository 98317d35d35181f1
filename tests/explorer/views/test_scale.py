import re

from playwright.sync_api import expect


def test_the_slider_the_diagram_and_a_link_move_between_levels_without_a_rerun(visitor):
    page = visitor.open("?network=les-miserables&method=auto&level=1").page
    marks = page.locator(".MuiSlider-markLabel")
    expect(marks.nth(1)).to_be_visible()  # an interim result, which has no levels, may come first
    counts, seconds = marks.all_inner_texts(), visitor.settle().figure("seconds").inner_text()
    expect(visitor.figure("communities")).to_have_text(counts[0])
    coarse = visitor.columns("map discs")

    visitor.drag("Scale", 300)
    expect(visitor.figure("communities")).to_have_text(counts[-1])
    expect(page).to_have_url(re.compile(f"level={len(counts)}"))

    visitor.press("How groups split")
    expect(page.get_by_text(f"Level 1 · {counts[0]} groups")).to_be_visible()
    page.mouse.click(*visitor.settle().point("levels", 0.1, 0))
    expect(visitor.figure("communities")).to_have_text(counts[0])
    assert (visitor.settle().columns("map discs"), visitor.figure("seconds").inner_text()) == (
        coarse,
        seconds,
    )

    visitor.tab("Compare").choose("Compare with", f"level {len(counts)} of")
    expect(page.get_by_text("From left to right")).to_contain_text("merged")
    expect(page.locator("tbody tr", has_text="auto")).to_have_count(1)
    visitor.choose("Method", "Greedy")
    expect(page.get_by_role("slider", name="Scale")).to_be_hidden()
