from yardplanner.model.rules import Slots
from yardplanner.present.summary.gain import Gain, TypicalDay

NO_PLAN = TypicalDay(0.5, 0.3, 490, 0, 4)


def gain_with(open_slots, fixed_slots=NO_PLAN):
    return Gain({Slots.OPEN: open_slots, Slots.FIXED: fixed_slots}, NO_PLAN, 21, 10)


def test_a_small_gain_is_called_next_to_nothing():
    gain = gain_with(TypicalDay(0.48, 0.3, 489, 0, 4))
    assert gain.verdict(Slots.OPEN)[0] == "Next to nothing"
    assert "trucks wait 1 s less" in gain.in_words(Slots.OPEN)
    assert "next to nothing" in gain.cost_of_fixed_slots()


def test_a_loss_is_told_beside_a_gain_and_fixed_slots_have_their_own():
    gain = gain_with(TypicalDay(0.7, 0.3, 482, 0, 4), TypicalDay(1.5, 0.3, 490, 0, 9))
    assert gain.verdict(Slots.OPEN) == ("Work ends 8.0 min sooner", "trucks wait 12 s longer")
    assert gain.verdict(Slots.FIXED)[0] == "Trucks wait 1.0 min longer"
    assert "trucks wait 48 s longer and work ends 8.0 min later" in gain.cost_of_fixed_slots()
