"""The choices behind each friend's and stop's details, and refusals. Each time is worked out from village.py."""

import json

from browser import phone_screen, send
from expectations import expect
from selenium.webdriver.common.keys import Keys
from village import evening, friend, point

IS_VISIBLE = "return arguments[0].checkVisibility()"
TWO_STOPS = evening("18:00", "cafe", 60, "cinema", 120)


def expect_refusal(page, reason, remedy):
    expect(page.texts("#messages strong"), [reason])
    assert remedy in page.texts("#messages p")[0], page.texts("#messages p")


def check_the_first_view_hides_the_details(page):
    page = page.reopen(TWO_STOPS + friend("transit"))
    shown = [field.accessible_name for field in page.all("input, select") if page.script(IS_VISIBLE, field)]
    stops = [f"{what} stop {letter}" for letter in "AB" for what in ("Category of", "Minutes at")]
    others = ["Longest walk between stops", "Opening hours", "Mode of Friend 1", "Rule"]
    expect([name.strip() for name in shown], ["Set times", "Day", "Meet at", *stops, *others])


def check_the_start_can_float(page):
    with phone_screen(page.driver):
        page = page.reopen(evening("17:20", "cafe", 180) + friend("transit"))
        page.click(".more")
        page.enter("#within", "60")
        # The rider can be there at 17:48:24, and must leave for the 21:00 by 20:55:36. Of the starts between, which
        # tie, the earliest wins.
        for opened in page, page.reopen():
            expect(opened.texts("#chosen-start"), ["The start chosen is 17:50, of those from 17:20 to 18:20."])
            expect((opened.texts("#stops .when"), opened.all("#within")[0].is_displayed()), (["17:50–20:50"], True))


def check_a_later_stop_can_have_a_fixed_time(page):
    page = page.reopen(TWO_STOPS + friend("walk", 5000))
    page.click(".more", 1)
    page.enter(".begins", "20:00")
    expect(page.texts(".onward")[0], "↓ 5 min on foot, then wait 55 min")
    expect(page.reopen().itinerary(0)[3:5], ["19:05 Arrive, and wait 55 min", "20:00 At Odeon, High Street"])
    # They arrive at 19:04:12.
    page.enter(".begins", "18:30")
    expect_refusal(page, "The group cannot be at stop B by 18:30.", "Let stop B begin at 19:05, 35 min later.")
    assert page.all("#last-plan")[0].is_displayed()
    page.enter(".begins", "00:30")
    expect(page.texts("#stops .next-day"), ["(after midnight, on Sat)"])
    page.click(".timing .remove")
    expect(page.texts("#stops .when")[1], "19:04–21:04")


def check_a_friend_can_join_late_or_leave_early(page):
    with phone_screen(page.driver):
        page = page.reopen(TWO_STOPS + friend("walk", 5000) + friend("walk", 6000))
        page.itinerary(1)
        page.pick(".joins select", Keys.DOWN, 1)
        # Friend 2 lives 450 m, or 5:24, from the cinema. Friend 1 walks 200, 350 and 550 m.
        lines = ["18:58 Walk 6 min to Odeon", "19:04 Meet at Odeon, High Street", "21:04 Walk 6 min home", "21:10 Home"]
        expect((page.reopen().itinerary(1), page.texts(".cost")), (lines, ["13.2 min", "10.8 min"]))
        page.itinerary(0)
        page.pick(".leaves select", Keys.UP)
        expect_refusal(page, "Nobody goes on from stop A to stop B.", "Let one friend be at both")
        page.itinerary(1)
        page.pick(".joins select", Keys.UP, 1)
        expect(page.reopen().itinerary(0)[1:], ["18:00 Meet at Corner", "19:00 Walk 3 min home", "19:03 Home"])
        page.click("#stops li > .remove")
        expect((page.texts(".name"), page.texts("#messages p")), (["Odeon"], []))


def check_a_friend_can_count_double(page):
    page = page.reopen(evening("18:00", "cinema", 60) + friend("walk", 5000) + friend("walk", 6000))
    # There and back is 13.2 min for the one, and 10.8 for the other.
    expect(page.texts("#verdict strong"), ["Envy 2.4 min, total 24.0 min"])
    page.itinerary(1)
    page.tick(".double", 1)
    page = page.reopen()
    expect(page.texts("#verdict strong, .cost"), ["Envy 8.4 min, total 24.0 min", "13.2 min", "10.8 min ×2"])
    assert "10.8 min, which counts as 21.6" in page.texts("#verdict")[0], page.texts("#verdict")


def check_home_by_takes_the_time_shown_and_says_by_how_much_it_is_missed(page):
    with phone_screen(page.driver):
        page = page.reopen(TWO_STOPS + friend("car"))
        # The driver is home at 21:25:38.
        lines = page.itinerary(0)
        page.enter(".home-by", "21:26")
        expect((lines[-1], page.texts("#messages p"), page.all(".stale")), ("21:26 Home", [], []))
        page.enter(".home-by", "21:10")
        expect_refusal(page, "Friend 1 cannot be home by 21:10.", "Set their Home by to 21:26, 16 min later.")
        expect((page.itinerary(0), len(page.all("path.route"))), (lines, 4))
        expect(page.texts("#verdict strong"), ["No trip. The last plan is still shown."])
        assert "last plan" in page.texts("#friends .when")[0]
        page.press(Keys.BACKSPACE, Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB)
        expect((page.values(".home-by"), page.texts("#messages p"), page.all(".stale")), ([""], [], []))
        page.enter(".home-by", "17:00")
        expect(page.texts("#friends .next-day"), ["(after midnight, on Sat)"])
        page.click(".homeward .remove")
        assert page.values(".home-by") == [""] and "17:00" not in page.address()


def check_a_new_friend_does_not_get_the_last_plan_of_one_who_left(page):
    page = page.reopen(TWO_STOPS + friend("walk", 5000) + friend("car"))
    page.enter("#start", "05:00")
    expect([bool(text) for text in page.texts("#friends .when")], [True, True])
    page.click("#friends li > .remove", 1)
    page.click("#add-friend")
    expect(([bool(text) for text in page.texts("#friends .when")], page.itinerary(1)), ([True, False], []))
    page.enter("#start", "18:00")
    assert page.itinerary(1)[0][6:].startswith("Walk"), page.itinerary(1)


def check_nobody_has_both_a_wheelchair_and_a_bike(page):
    page = page.reopen(TWO_STOPS + friend("walk", options="1,,,,,,wheelchair") + friend("bike"))
    expect([choice.is_enabled() for choice in page.all("[value=bike], .wheelchair")], [False, True, True, False])
    page = page.reopen(TWO_STOPS + friend("bike", options="1,,,,,,wheelchair"))
    expect(page.texts("#messages strong"), ["Part of this link could not be read."])
    expect(page.all(":checked.wheelchair"), [])
    question = {"homes": [point(100)], "modes": ["bike"], "categories": ["cafe"], "wheelchairs": [True]}
    status, answer = send(page, "/evening", json.dumps(question))
    assert status == 400 and "wheel a bike" in answer, answer


def check_the_map_frames_the_first_plan_and_one_that_is_chosen_out_of_view(page):
    def badges_in_view():
        (view,) = page.boxes("#map")
        return [view["left"] < box["left"] < view["right"] - box["width"] for box in page.boxes("#map .badge")]

    page = page.reopen(evening("18:00", "bar", 60) + friend("walk"))
    expect(badges_in_view(), [True, True])
    page.script("return import('/map.js').then(({ map }) => { map.panBy([-400, 0], { animate: false }); })")
    expect(sorted(badges_in_view()), [False, True])
    page.click("#alternatives button", 1)
    expect((page.texts(".name"), badges_in_view()), (["Terrace"], [True, True]))


def check_a_refusal_says_by_how_much_several_friends_are_late(page):
    late = friend("walk", 5000, "1,19:00") + friend("walk", 6000, "2,19:00")
    # They are home at 19:06:36 and 19:05:24.
    page = page.reopen(evening("18:00", "cinema", 60) + late)
    assert "Make every Home by 7 min later." in page.texts("#messages p")[0], page.texts("#messages p")


def check_a_refusal_says_how_long_a_walk_must_be(page):
    page = page.reopen(evening("18:00", "cafe", 60, "cinema", 105) + friend("transit") + "&max_leg=180")
    # The stops are 4:12 apart, and East is 6:36 from the cinema.
    expect_refusal(page, "No trip has a walk from stop A to stop B of 3 min or less.", "between stops to 5 min")
    expect(page.all("path.route, #alternatives :enabled"), [])
    page.enter("#max-leg", "5")
    page.itinerary(0)
    page.enter(".max-walk", "3")
    expect_refusal(page, "Friend 1 has no journey with walks of 3 min or less.", "Longest walk to 7 min")
    page = page.reopen(evening("19:00", "cinema", 250) + friend("transit", options="1,,,,,600"))
    expect_refusal(
        page,
        "Friend 1 has no journey with walks of 10 min or less.",
        "66 min, or end in time for a last ride home at 23:00.",
    )


def check_refusals_for_several_limits_lead_to_a_plan_one_by_one(page):
    riders = friend("transit", 100, "1,,,,,180") + friend("transit", 50, "2,21:00,,,,180")
    page = page.reopen(evening("18:00", "cafe", 60, "cinema", 105) + riders + "&begins=,19:00")
    more = "Another limit is in the way too"
    # The stops are 4:12 apart, and East is 6:36 from the cinema. The 21:00 is at West at 21:12, which is 5:24 from 50.
    for index, advice, field, value in [
        (0, "begin at 19:05, 5 min later", ".begins", "19:05"),
        (0, "Longest walk to 7 min", ".max-walk", "7"),
        (1, "Longest walk to 7 min", ".max-walk", "7"),
    ]:
        (message,) = page.texts("#messages p")
        assert advice in message and more in message, message
        page.itinerary(index)
        page.enter(field, value, index)
    expect_refusal(page, "Friend 2 cannot be home by 21:00.", "Set their Home by to 21:18, 18 min later")
    assert more not in page.texts("#messages p")[0]
    page.enter(".home-by", "21:18", 1)
    expect(page.texts("#messages p"), [])


def check_a_refusal_says_when_a_place_is_open(page):
    page = page.reopen(evening("08:00", "cafe", 60) + friend("walk"))
    reason = "No cafe for stop A that fits this evening is open for the whole stay."
    expect_refusal(page, reason, "Meet at 09:00, 60 min later.")


def check_a_missing_place_is_blamed_on_what_took_it_away(page):
    twice, wheelchair = "No place is visited twice.", friend("walk", options="1,,,,,,wheelchair")
    # The one cinema has known hours and no steps. Of the two bars, a wheelchair can enter one.
    page = page.reopen(evening("18:00", "cinema", 60, "cinema", 60) + wheelchair)
    page.choose_mode("#hours", "require")
    expect_refusal(page, "There is no other cinema for stop B.", twice)
    page = page.reopen(evening("18:00", "bar", 60, "bar", 60) + wheelchair)
    expect_refusal(page, "There is no other bar for stop B with wheelchair access.", twice)


def check_the_timetables_end_is_told_from_a_day_outside_it(page):
    page = page.reopen(evening("19:00", "cinema", 480, day="2026-04-30") + friend("transit"))
    expect_refusal(page, "The timetable ends with 30 Apr 2026, before Friend 1 is home.", "End the evening earlier")
    page.enter("#day", "2026-05-08")
    expect_refusal(page, "The timetable runs from 2 Mar 2026 to 30 Apr 2026.", "Choose one of those days")


def check_back_keeps_the_details_open_and_undoes_a_whole_day(page):
    page = page.reopen(TWO_STOPS + friend("walk"))
    lines = page.itinerary(0)
    page.enter("#day", "2026-11-27")
    page.go(-1)
    expect((page.values("#day"), len(page.all("details[open]"))), (["2026-03-06"], 1))
    expect(page.itinerary(0), lines)
