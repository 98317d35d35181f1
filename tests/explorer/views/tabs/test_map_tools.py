import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

TRIAL = ("Brevet", "Champmathieu", "Chenildieu", "Cochepaille", "Judge", "Bamatabois")  # GCE leaves them out


def stroke(visitor, *points):
    mouse = visitor.settle().page.mouse
    mouse.move(*points[0])
    mouse.down()
    for point in points[1:]:
        mouse.move(*point, steps=3)
    mouse.up()
    visitor.settle()


def places(visitor):
    discs = visitor.settle().columns("map discs")
    return np.array(discs["x"]) + 1j * np.array(discs["y"])


def name_point(visitor, text):
    names = visitor.columns("map names")
    at = names["text"].index(text)
    return np.array(visitor.point("map", names["x"][at], names["y"][at]))


def edit(visitor, item):
    visitor.settle().press("Edit")
    visitor.page.get_by_role("menuitem", name=item).first.click()
    visitor.settle()


def row(visitor, text):
    return visitor.page.locator(".holder tbody tr", has_text=text).first


def test_a_node_and_a_community_are_dragged_and_undone(visitor):
    before = places(visitor.open())
    visitor.press("Move")
    start = np.array(visitor.node_point("map", "Myriel"))
    stroke(visitor, start, start + np.array([-20, 90]))
    moved = places(visitor) != before
    assert moved.sum() == 1
    (place,) = places(visitor)[moved]
    assert visitor.point("map", place.real, place.imag) == pytest.approx(start + np.array([-20, 90]), abs=2)

    start = name_point(visitor, "Fantine, Listolier")
    stroke(visitor, start, start + np.array([30, 10]))
    assert (places(visitor) != before).sum() == 1 + 11
    visitor.press("Undo")
    assert (places(visitor) != before).sum() == 1
    visitor.page.keyboard.press("Control+z")
    assert (places(visitor) == before).all()
    expect(visitor.button("Undo")).to_be_disabled()
    visitor.press("Redo")
    assert (places(visitor) != before).sum() == 1
    edit(visitor, "Lay the network out afresh")
    assert (places(visitor) == before).all()

    visitor.press("Pan")
    stroke(visitor, (400, 640), (450, 640))
    assert (places(visitor) == before).all() and visitor.node_point("map", "Valjean")


def test_a_tool_is_taken_up_even_if_a_key_follows_the_click_at_once(visitor):
    visitor.open().button("Lasso").evaluate("""async (button) => {
        button.click()
        await new Promise((resolve) => setTimeout(resolve, 10))
        document.body.dispatchEvent(new KeyboardEvent("keydown", {key: "z", ctrlKey: true}))
    }""")
    x, y = visitor.settle().node_point("map", "Valjean")
    stroke(visitor, (x - 9, y - 9), (x + 9, y - 9), (x + 9, y + 9), (x - 9, y + 9))
    expect(visitor.page.get_by_role("heading", name="1 selected node")).to_be_visible()


def test_a_lasso_becomes_a_community_that_is_renamed_recoloured_merged_and_undone(visitor):
    page = visitor.open().page
    visitor.press("Lasso")
    trial = np.array([visitor.node_point("map", name) for name in TRIAL if name != "Champmathieu"])
    (left, top), (right, bottom) = trial.min(axis=0) - 12, trial.max(axis=0) + 12
    middle = (top + bottom) / 2
    stroke(visitor, (left, top), (right, top), (right, middle), (left, middle))
    page.keyboard.down("Shift")
    stroke(visitor, (left, middle - 3), (right, middle - 3), (right, bottom), (left, bottom))
    page.keyboard.up("Shift")
    expect(page.get_by_role("heading", name="6 selected nodes")).to_be_visible()
    edit(visitor, "Make a community")
    expect(visitor.figure("communities")).to_have_text("5")
    expect(page.get_by_text("gce · edited")).to_be_visible()

    visitor.type("Name", "The <i>trial</i>")
    visitor.settle().page.locator("input[type=color]").fill("#123456")
    expect(row(visitor, "The <i>trial</i>").locator("i")).to_have_css("background-color", "rgb(18, 52, 86)")
    assert "The <i>trial</i>" in visitor.settle().columns("map names")["text"]
    assert visitor.columns("map discs")["colour"].count(0x123456FF) == 6

    visitor.find("Valjean")
    edit(visitor, "Add Valjean to The <i>trial</i>")
    expect(row(visitor, "trial").locator("td").nth(2)).to_have_text("7")
    edit(visitor, "Remove Valjean from The <i>trial</i>")
    expect(row(visitor, "trial").locator("td").nth(2)).to_have_text("6")
    row(visitor, "Fantine").click(modifiers=["Control"])
    edit(visitor, "Merge the 2")
    expect(row(visitor, "trial").locator("td").nth(2)).to_have_text("17")
    edit(visitor, "Dissolve")
    expect(visitor.figure("communities")).to_have_text("3")
    for _ in range(7):
        visitor.settle(0.2).press("Undo")
    expect(page.get_by_text("gce · defaults")).to_be_visible()
    expect(visitor.figure("communities")).to_have_text("4")


def test_colour_size_filter_and_the_files_positions(visitor):
    graph = nx.ring_of_cliques(3, 5)
    for node in graph:
        graph.add_node(node, team="abc"[node // 5], x=float(node), y=float(node % 2), score=node + 0.5)
    text = "\n".join(nx.generate_graphml(graph))
    page = visitor.open().page
    visitor.upload({"name": "teams.graphml", "mimeType": "text/xml", "buffer": text.encode()})
    expect(visitor.figure("communities")).to_have_text("3")
    page.mouse.click(*name_point(visitor.settle(), "team b · 100%"))
    expect(page.get_by_role("textbox", name="Name")).to_have_value("team b · 100%")
    edit(visitor, "Show only the selection")
    assert len(places(visitor)) == 5
    visitor.press("Selection: 5 nodes")

    visitor.choose("Colour by", "PageRank")
    expect(page.locator(".legend").first).to_contain_text("PageRank")
    visitor.settle().choose("Size by", "score")
    expect(page.locator(".legend").last).to_contain_text("14.5")
    assert len(set(visitor.settle().columns("map discs")["size"])) == 15
    visitor.press("Run")
    expect(page.get_by_role("combobox", name="Colour by")).to_have_text("Found communities")

    page.get_by_label("File's positions").click()
    whole = places(visitor)
    assert len(set(whole.imag)) == 2
    visitor.press("Filter")
    visitor.settle().choose("Filter by", "team")
    visitor.settle().choose("Show only", "a")
    page.keyboard.press("Escape")
    expect(page.get_by_text("5 of 15 nodes")).to_be_visible()
    visitor.press("Show all")
    visitor.settle().choose("Filter by", "score")
    visitor.settle().type("At least", "3")
    visitor.settle().type("At most", "many")
    expect(page.get_by_role("alert")).to_contain_text("is not a number")
    visitor.type("At most", "10")
    expect(page.get_by_text("7 of 15 nodes")).to_be_visible()
    assert len(places(visitor)) == 7 and set(places(visitor)) < set(whole)

    visitor.press("Nodes")
    expect(page.locator(".holder tbody tr")).to_have_count(7)
    expect(page.locator(".holder th")).to_contain_text(
        ["Degree", "Strength", "Betweenness", "PageRank", "Core", "team"]
    )
    row(visitor, "9").click()
    expect(page.locator(".figures")).to_contain_text("Core number")
    visitor.press("Deselect")
    expect(page.locator(".figures")).to_be_hidden()
    visitor.press("Open what is left")
    expect(visitor.figure("nodes")).to_have_text("7")


def test_the_name_of_a_region_leads_into_it(visitor):
    visitor.open("?network=large").await_marks("map names")
    expect(visitor.settle().page.locator(".legend").first).to_contain_text("Regions")
    afar = visitor.columns("map names")["text"]
    visitor.page.mouse.click(*name_point(visitor, afar[0]))
    visitor.await_marks("map discs")
    assert set(visitor.settle().columns("map names")["text"]) - set(afar)
