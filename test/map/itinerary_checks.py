"""Itineraries in the village, line by line. The comments work each time out from village.py."""

from browser import phone_screen
from expectations import expect
from village import HOLIDAY, evening, friend, point


def check_a_driver_parks_and_walks_back_to_the_car(page):
    with phone_screen(page.driver):
        page = page.reopen(evening("18:00", "cafe", 60, "cinema", 120) + friend("car"))
        # The drive is 5100 m, or 12:14, and 5:00 to park. The walk is 350 m, or 4:12.
        lines = [
            "17:42 Drive 18 min to Corner, including 5 min for parking",
            "The car stays there until you fetch it",
            "18:00 Meet at Corner",
            "19:00 Walk 4 min to Odeon",
            "19:04 At Odeon, High Street",
            "21:04 Walk 5 min back to the car at Corner",
            "21:09 Drive 17 min home, including 5 min for parking",
            "21:26 Home",
        ]
        expect(page.itinerary(0), lines)
        expect(page.texts("#stops .when, .onward")[:3], ["18:00–19:00", "↓ 4 min on foot", "19:04–21:04"])
        expect(page.texts("#friends .when"), ["leaves at 17:42, home at 21:26"])
        expect(len(page.all("path.route.fetch.walk")), 1)
        expect(page.all("#parking")[0].get_attribute("placeholder"), "5")
        page.enter("#parking", "12")
        expect(page.itinerary(0)[0], "17:35 Drive 25 min to Corner, including 12 min for parking")


def check_a_cyclist_wheels_the_bike_along(page):
    page = page.reopen(evening("18:00", "cafe", 60, "cinema", 120) + friend("bike", 300) + "&together=car")
    # There it is 4900 m, or 19:36. Home is 5250 m, or 21:00, from 21:04:12.
    lines = ["17:40 Cycle 20 min to Corner", "19:00 Walk 4 min to Odeon, wheeling your bike", "21:04 Cycle 22 min home"]
    expect(page.itinerary(0)[::2], lines)
    # An old address has the group drive, which is no longer on offer.
    expect(len(page.all("path.route.together.walk")), 1)
    expect(page.texts("#messages strong"), ["Part of this link could not be read."])


def check_a_rider_is_told_the_stop_the_sign_and_each_wait(page):
    with phone_screen(page.driver):
        page = page.reopen(evening("18:00", "cafe", 120) + friend("transit"))
        # West is 4:48 from home, and they are there 2:00 early. East is 2:24 from the cafe.
        lines = [
            "17:23 Walk 5 min to West",
            "17:28 Be at West",
            "17:30 Take line 1, signed “Church”",
            "17:36 Stay on at Mid: it becomes line 2, signed “Sands”",
            "17:46 Get off at East",
            "17:46 Walk 3 min to Corner",
            "17:49 Arrive, and wait 11 min",
            "18:00 Meet at Corner",
            "20:00 Walk 3 min to East",
            "20:03 Be at East, and wait 57 min",
            "21:00 Take line 3 toward West",
            "21:12 Get off at West",
            "21:12 Walk 5 min home",
            "21:17 Home",
        ]
        # The walk home is 61:12, and so is quicker unless walks are limited.
        expect(page.itinerary(0)[8:], ["20:00 Walk 62 min home. No ride would save much time.", "21:02 Home"])
        page.enter(".max-walk", "10")
        expect(page.itinerary(0), lines)
        expect(page.reopen().itinerary(0), lines)


def check_a_rider_gets_off_where_the_feed_says_so_and_asks_for_a_stop(page):
    lines = [
        "18:30 Take line 1, signed “Mid”",
        "18:36 Get off at Mid",
        "18:36 Be at Mid",
        "18:40 Take line 2, signed “Sands”",
        "It stops only on request: signal to the driver, and say where you get off",
        "18:46 Get off at East",
    ]
    expect(page.reopen(evening("19:00", "cafe", 60) + friend("transit")).itinerary(0)[2:8], lines)


def check_each_walk_of_a_rider_names_its_own_streets(page):
    page = page.reopen(evening("19:15", "bar", 80) + friend("transit", -200, "1,,,,,,wheelchair"))
    walks = [line.partition(" min ")[2] for line in page.itinerary(0) if line[6:].startswith("Go ")]
    there = ["to West, along Mill Lane", "to Terrace, along Ramp Lane, then Hill Road"]
    expect(walks, [*there, "to East, along Hill Road, then Ramp Lane", "home, along Mill Lane"])


def check_a_transit_stop_lies_beneath_a_stops_letter(page):
    layers = "return [...document.querySelectorAll(arguments[0])].map(e => Number(e.parentNode.style.zIndex))"
    with phone_screen(page.driver):
        # East is 200 m from the cafe, which is some ten pixels here.
        page = page.reopen(evening("18:00", "cafe", 170) + friend("transit"))
        page.itinerary(0)
        assert max(page.script(layers, "#map .halt")) < min(page.script(layers, "#map .badge"))


def check_a_rider_is_told_which_of_several_stops_with_one_name(page):
    lines = page.reopen(evening("07:25", "cinema", 60) + friend("transit")).itinerary(0)
    off = "07:09 Get off at Green, after passing 2 other stops of that name"
    # Odeon is 1050 m further, or 12:36.
    expect(lines[2:5], ["07:00 Take line 5 toward Green", off, "07:09 Walk 13 min to Odeon"])


def check_a_ferry_is_not_passed_off_as_a_street(page):
    ferry = "The next way takes the ferry Swan. Look up whether it runs then: the plan allows no wait for it"
    islander = "&friend={},{},".format(*point(-150, -300))
    # It is 50 m to the ferry and 5400 m from it, or 65:24, and 10:00 on board.
    lines = page.reopen(evening("18:00", "cafe", 60) + islander + "walk" + friend("walk")).itinerary(0)
    expect([line.partition(",")[0] for line in lines[:2]], [ferry, "16:44 Walk 76 min to Corner"])
    expect((lines.count(ferry), page.itinerary(1).count(ferry)), (2, 0))
    expect(page.reopen(evening("18:00", "cafe", 170) + islander + "transit").itinerary(0).count(ferry), 2)


def check_a_ride_with_a_headway_promises_no_departure(page):
    lines = page.reopen(evening("11:00", "cafe", 60) + friend("transit")).itinerary(0)
    assert lines[1][6:].startswith("Be at West, and take the next of line 4, signed “Sands”. It comes about every 10")
    expect(lines[2][6:], "Get off at East")


def check_the_nights_last_ride_is_named_also_when_it_has_gone(page):
    last, gone = "It is the night’s last from here to West", "The night’s last ride from East to West leaves at 23:00"
    page = page.reopen(evening("19:00", "cinema", 110) + friend("transit"))
    lines = page.itinerary(0)
    assert "21:00 Take line 3 toward West" in lines and last not in lines, lines
    # The 23:30 leaves from the other East, 4000 m away.
    page.enter(".stay", "225")
    expect(page.itinerary(0)[-5:-3], ["23:00 Take line 3 toward West", last])
    assert page.texts("#friends .when")[0].endswith("has a last ride to catch")
    # East is 6:36 away, so 22:55 is too late. The walk home is 65:24.
    page.enter(".stay", "235")
    walk = ["22:55 Walk 66 min home. No ride would save much time.", "Sat 00:01 Home"]
    expect(page.itinerary(0)[-3:], [f"{gone}, too early for you", *walk])
    page.enter(".max-walk", "10")
    page.enter(".stay", "420")
    wait = ["Sat 02:00 Walk 7 min to East", "Sat 02:07 Be at East, and wait 143 min"]
    expect(page.itinerary(0)[-7:-4], [f"{gone}, too early for you", *wait])


def check_a_day_without_a_line_says_so(page):
    lacks = "On this day the timetable lacks line 3."
    page = page.reopen(evening("19:00", "cinema", 110) + friend("transit"))
    expect(page.texts("#day-remarks p"), [])
    page.enter("#day", "2026-03-08")
    expect(page.texts("#day-remarks p"), [lacks])
    expect(page.itinerary(0)[-2], f"20:50 Walk 66 min home. No ride would save much time. {lacks}")


def check_a_public_holiday_is_shown_and_closes_places(page):
    page = page.reopen(evening("18:00", "cafe", 60) + friend("walk"))
    expect(page.texts("#day-remarks p"), [])
    page.enter("#day", HOLIDAY)
    assert "public holiday" in page.texts("#day-remarks p")[0]
    expect(page.texts("#messages strong"), ["No cafe for stop A that fits this evening is open for the whole stay."])


def check_a_holiday_that_begins_at_midnight_is_shown_to_those_who_stay(page):
    remark = ["The day after midnight is listed as a public holiday, so usual opening hours may not hold."]
    page = page.reopen(evening("22:00", "cinema", 120, day="2026-04-02") + friend("walk"))
    expect(page.texts("#day-remarks p"), [])
    page.enter(".stay", "121")
    expect(page.texts("#day-remarks p"), remark)
    page.choose(1, "cafe")
    expect((page.texts("#day-remarks p"), len(page.all(".stale"))), (remark, 1))
    page.enter("#day", "2026-04-01")
    expect(page.texts("#day-remarks p"), [])


def check_a_change_of_the_clocks_is_explained(page):
    page = page.reopen(evening("23:00", "cinema", 150, day="2026-03-28") + friend("walk"))
    change = "This night the clocks go forward from 02:00 to 03:00. Each time is what the clock shows then."
    expect(page.texts("#day-remarks p"), [change])
    # The walk is 65:24, and an hour is skipped on the way.
    lines = [change, "21:54 Walk 66 min to Odeon", "23:00 Meet at Odeon, High Street", "Sun 01:30 Walk 66 min home"]
    expect(page.itinerary(0), [*lines, "Sun 03:36 Home"])
    page.enter("#start", "20:00")
    expect(page.texts("#day-remarks p"), [])
    # In autumn, this stay ends at the second 02:30.
    page = page.reopen(evening("23:00", "cinema", 270, day="2026-10-24") + friend("walk"))
    expect(page.itinerary(0)[3:5], ["Stay for 270 min: the clock shows 02:30 twice", "Sun 02:30 Walk 66 min home"])


def check_a_wheelchair_changes_the_rides_the_places_and_the_groups_way(page):
    page = page.reopen(evening("19:00", "cinema", 60, "bar", 30) + friend("transit") + friend("walk", 5000))
    expect((page.texts(".name"), page.texts(".onward")[0]), (["Odeon", "Loft"], "↓ 1 min on foot"))
    page.itinerary(0)
    page.tick(".wheelchair")
    # Round the steps it is 450 m, or 6:45.
    expect((page.texts(".name"), page.texts(".onward")[0]), (["Odeon", "Terrace"], "↓ 6 min on foot"))
    way = "6 min to Terrace, along Ramp Lane, then Hill Road"
    assert f"20:00 Go {way}" in page.itinerary(0) and f"20:00 Walk {way}" in page.itinerary(1)
    # Without the 17:30 they have 5450 m to go, or 81:45.
    page.enter("#start", "18:00")
    expect(page.reopen().itinerary(0)[0], "16:38 Go 82 min to Odeon. No ride would save much time.")
