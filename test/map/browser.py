"""Starts gtp-map and drives its page in headless Chromium."""

import http.client
import os
import re
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from datetime import date, time
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

MAP = Path(__file__).resolve().parents[2] / "map"
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
           --disable-component-update --disable-sync --lang=en-US --window-size=1440,900""".split()


@contextmanager
def map_server(*command):
    """Yields the port."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env={**os.environ, "PORT": "0"}) as server:
        try:
            yield int(re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1])
        finally:
            server.terminate()


def serve(schema, port=0):
    return map_server(MAP / "server.py", "--schema", schema, "--port", str(port))


def send(page, path, body=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", page.port, timeout=60)
    connection.request("POST" if body else "GET", path, body, {"Content-Type": "application/json", **headers})
    with connection.getresponse() as response:
        return response.status, response.read().decode()


@contextmanager
def chromium():
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        for flag in [*FLAGS, f"--user-data-dir={profile}", *(["--no-sandbox"] if os.geteuid() == 0 else [])]:
            options.add_argument(flag)
        with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
            yield driver


@contextmanager
def phone_screen(driver, width=390, height=760):
    screen = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": True}
    driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
    try:
        yield
    finally:
        driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


class Page:
    def __init__(self, driver, port, address=""):
        self.driver, self.port = driver, port
        self.script = driver.execute_script
        if address is None:  # The check opens a page of its own.
            return
        # From a blank page, or a change after the # alone would return before the page has loaded.
        driver.get("about:blank")
        driver.get(f"http://127.0.0.1:{port}/{address}")
        self.settle()

    def wait_for(self, condition):
        WebDriverWait(self.driver, 60, 0.05).until(lambda _: self.script(f"return {condition}"))

    def settle(self):
        self.wait_for("document.body.ariaBusy === 'false'")

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.script("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)

    def click(self, selector, index=0):
        self.all(selector)[index].click()
        self.settle()

    def choose(self, stop, category):
        options = self.texts("#stops li:first-child option")
        Select(self.all("#stops select")[stop - 1]).select_by_index(options.index(category))
        self.settle()

    def choose_mode(self, selector, mode, index=0):
        Select(self.all(f"{selector} > select")[index]).select_by_value(mode)
        self.settle()

    def choose_rule(self, rule):
        Select(self.all("#rule select")[0]).select_by_value(rule)
        self.settle()

    def enter(self, selector, value, index=0):
        """Types a date, a time or a number into a field, as one would in American English."""
        field = self.all(selector)[index]
        keys = {
            "date": lambda: [f"{date.fromisoformat(value):%m%d%Y}"],
            "time": lambda: [f"{time.fromisoformat(value):%I%M%p}"[:-1]],
            "number": lambda: [Keys.CONTROL, "a", Keys.NULL, value, Keys.ENTER],
        }[field.get_attribute("type")]()
        # A field that gets the focus anew begins at its first part.
        self.script("document.activeElement.blur()")
        field.send_keys(*keys)
        self.settle()

    def pick(self, selector, key, index=0):
        self.all(selector)[index].send_keys(key)
        self.settle()

    def tick(self, selector, index=0):
        self.pick(selector, Keys.SPACE, index)

    def values(self, selector):
        return [control.get_property("value") for control in self.all(selector)]

    def boxes(self, selector):
        measure = "return [...document.querySelectorAll(arguments[0])].map(e => e.getBoundingClientRect())"
        return self.script(measure, selector)

    def address(self):
        return self.script("return location.hash")

    def itinerary(self, index):
        if not self.all("#friends details")[index].get_property("open"):
            self.click("#friends summary", index)
        return [line.strip() for line in self.texts("#friends [open] .way p")]

    def press(self, *keys):
        self.driver.switch_to.active_element.send_keys(*keys)
        self.settle()

    def focused(self):
        return self.driver.switch_to.active_element

    def go(self, steps):
        """Back or forward. The page's own listener, being older, has run by the time that this one does."""
        move = "addEventListener('hashchange', () => arguments[1](), {once: true}); history.go(arguments[0])"
        self.driver.execute_async_script(move, steps)
        self.settle()

    def reopen(self, address=None):
        return Page(self.driver, self.port, self.address() if address is None else address)

    def press_on_slider(self, keys):
        self.all("#max-envy")[0].send_keys(keys)
        self.settle()

    def max_envy(self):
        return int(self.all("#max-envy")[0].get_property("value"))

    def home(self, friend):
        return self.all(f"#map [title='Friend {friend}']")[0]

    def zoom_out(self):
        # The animation starts a frame after the click, and a drag during it is lost.
        position = "document.querySelector('.leaflet-marker-draggable').style.transform"
        self.script(f"window.positionBefore = {position}")
        self.click(".leaflet-control-zoom-out")
        self.wait_for(f"window.positionBefore !== {position} && !document.querySelector('.leaflet-zoom-anim')")
        # Leaflet ends the zoom by a timer. In a busy browser the markers start late, and are still gliding then.
        self.wait_for("document.getAnimations().length === 0")
        # Leaflet announces the end of the zoom a frame later.
        self.driver.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def drag(self, source, right, down):
        actions = webdriver.ActionChains(self.driver, duration=20)
        # Leaflet counts a drag from the end of its first move.
        actions.click_and_hold(source).move_by_offset(4, 0).move_by_offset(right // 2, down // 2)
        actions.move_by_offset(right - right // 2, down - down // 2).release().perform()
        self.settle()

    def record_questions(self, first_delay_ms=0):
        self.script(
            """const fetchNow = window.fetch, delay = arguments[0];
               window.questions = [];
               window.unanswered = 0;
               window.fetch = async (path, options) => {
                 const first = path === 'evening' && window.questions.push(JSON.parse(options.body)) === 1;
                 window.unanswered++;
                 const response = await fetchNow(path, options);
                 if (first) await new Promise(resolve => setTimeout(resolve, delay));
                 window.unanswered--;
                 return response;
               };""",
            first_delay_ms,
        )

    def last_question(self):
        self.wait_for("window.unanswered === 0")
        return self.script("return window.questions.at(-1)")
