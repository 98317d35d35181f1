"""Work outlives the connection and the server, and the browser's history stays inside the page."""

import re
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from explorer.views.frame.browser import Browser
from explorer.workspace.keeping.folder import FOLDER_VARIABLE
from tests.support.driver import Visitor, free_port, serving

EDGES = "\n".join(f"{a} {b}" for group in ("abcde", "efghi") for a in group for b in group if a < b)


def upload(visitor, name):
    visitor.upload({"name": f"{name}.edges", "mimeType": "text/plain", "buffer": EDGES.encode()})
    expect(visitor.page.locator(".strip .caption")).to_contain_text(name)
    expect(visitor.figure("communities")).to_be_visible()
    return saved(visitor)


def saved(visitor):
    expect(visitor.settle().page.locator(".saved")).to_have_text("Saved")
    return visitor


class Wire(socketserver.ThreadingTCPServer):
    """Carries a port of this machine to the test's own server, until it is cut."""

    allow_reuse_address = daemon_threads = True

    def __init__(self, port, target):
        super().__init__(("127.0.0.1", port), None)
        self.target, self.ends = target, []

    def finish_request(self, near, address):
        far = socket.create_connection(("127.0.0.1", self.target))
        self.ends += [near, far]
        threading.Thread(target=carry, args=(far, near), daemon=True).start()
        carry(near, far)


def carry(source, sink):
    with suppress(OSError):
        while data := source.recv(65536):
            sink.sendall(data)


@contextmanager
def wired(port, address):
    with Wire(port, urlsplit(address).port) as wire:
        threading.Thread(target=wire.serve_forever, daemon=True).start()
        try:
            yield
        finally:
            wire.shutdown()
    for end in wire.ends:
        with suppress(OSError), end:
            end.shutdown(socket.SHUT_RDWR)


def test_work_comes_back_after_a_cut_connection_and_a_killed_server(browser, tmp_path):
    port = free_port()
    visitor = Visitor(browser, f"http://localhost:{port}/")
    page, bar = visitor.page, visitor.page.locator(".connection-lost")
    env = {FOLDER_VARIABLE: str(tmp_path), "BOKEH_ALLOW_WS_ORIGIN": f"localhost:{port}"}

    def check_all_is_back():
        expect(bar).to_have_count(0)
        expect(visitor.figure("nodes")).to_have_text("9")
        expect(page.get_by_role("tab", name="Compare")).to_have_attribute("aria-selected", "true")
        expect(page.locator("tbody tr", has_text="gce")).to_have_count(1)
        expect(page.locator("tbody tr", has_text="auto")).to_have_count(1)
        expect(page.locator(".strip dd").first).to_have_css("color", "rgb(255, 255, 255)")  # the dark theme

    with serving(env=env) as (address, process):
        with wired(port, address):
            upload(visitor.open(), "mine").choose("Method", "Greedy")
            page.get_by_role("button", name="Toggle theme").click()
            saved(visitor.settle().tab("Compare"))
        expect(bar).to_contain_text("keeps trying")
        with wired(port, address):
            check_all_is_back()
            saved(visitor)
            process.kill()
        expect(bar).to_be_visible()
    with serving(env=env) as (address, _), wired(port, address):
        check_all_is_back()
        page.context.close()


def enter(visitor, tab):
    """The address changes when the history has its entry, which a busy server makes late."""
    expect(visitor.tab(tab).page).to_have_url(re.compile(f"tab={tab.lower()}"))
    return visitor


def expect_place(visitor, network, tab):
    expect(visitor.page.locator(".strip .caption")).to_contain_text(network)
    expect(visitor.page.get_by_role("tab", name=tab)).to_have_attribute("aria-selected", "true")
    visitor.settle()


def test_back_and_forward_move_between_tabs_and_networks(visitor):
    page = enter(visitor.open("?network=karate"), "Overlap").page
    enter(upload(visitor, "mine"), "Compare")

    places = [("Karate", "Network"), ("Karate", "Overlap"), ("mine", "Overlap"), ("mine", "Compare")]
    for place in places[-2::-1]:
        page.go_back()
        expect_place(visitor, *place)
    for place in places[1:]:
        page.go_forward()
        expect_place(visitor, *place)


@pytest.mark.parametrize("left_network", [False, True])
def test_back_before_the_server_answers_a_click_keeps_the_way_forward(visitor, left_network):
    page = enter(visitor.open("?network=karate"), "Overlap").page
    if left_network:
        upload(visitor, "mine")
    entries = page.evaluate("history.length")
    page.get_by_role("tab", name="Compare").evaluate("(tab) => { tab.click(); history.back() }")
    expect_place(visitor, "Karate", "Overlap" if left_network else "Network")
    assert page.evaluate("history.length") == entries
    page.go_forward()
    expect_place(visitor, "mine" if left_network else "Karate", "Overlap")


def test_a_back_that_comes_too_early_to_be_followed_is_still_counted():
    component = Browser(lambda message: None)
    component._handle_msg({"returned": {}, "moves": 1})
    component._handle_msg({"key": "undo"})
    component.show_place({"tab": "Network"})
    assert component.place == {"tab": "Network", "moves": 1}


def test_recent_work_opens_deletes_and_turns_off(visitor):
    page = visitor.open().page
    upload(upload(visitor, "<b>older"), "newer").press("Recent work")
    expect(page.get_by_role("dialog")).to_be_visible()
    expect(page.get_by_text("on screen")).to_be_visible()
    visitor.button("Open").nth(1).click()
    expect(page.locator(".strip .caption")).to_contain_text("<b>older")
    saved(visitor).press("Recent work")
    visitor.settle().button("Delete").nth(1).click()
    expect(page.get_by_role("heading", name="newer")).to_have_count(0)
    switch = page.get_by_label("Save my work on this computer")
    switch.click()
    expect(page.locator(".saved")).to_contain_text("only while the server runs")
    switch.click()
    saved(visitor)
