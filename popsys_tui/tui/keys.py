"""The keys that work on every page. The bottom line has their hints in this order, as far as it
has room."""

from popsys_tui.messages import say
from popsys_tui.tui.pages import STEPS
from popsys_tui.tui.widgets.links import key

KEYS = [
    *(key(str(number), f"step({number})") for number in range(1, len(STEPS) + 1)),
    key("right", "review(1)", meaning=say("next command of the session")),
    key("left", "review(-1)", meaning=say("earlier command")),
    key("n", "next_step", say("next"), say("next step")),
    key("n", "save_at_the_end"),
    key("b", "move(-1)", meaning=say("back a step")),
    key("s", "save_advice", say("save the sheet")),
    key("s", "save", say("save"), say("save the advice or printout")),
    key("r", "renew", meaning=say("renew the advice for next year")),
    key("tab", "settings", say("settings"), say("change a setting"), first=True),
    key("right_square_bracket", "next_tab(1)", say("tabs"), say("next tab; [ goes back"), "[ ]"),
    key("left_square_bracket", "next_tab(-1)"),
    key(
        "greater_than_sign,full_stop",
        "next_part(1)",
        say("more"),
        say("next figure or table"),
        "< >",
    ),
    key("less_than_sign,comma", "next_part(-1)"),
    key("a", "all_settings", say("all settings"), say("all settings")),
    key("slash", "find", say("find"), say("find text")),
    key("ctrl+p", "palette", say("commands"), say("search the commands")),
    key("colon", "console", say("console"), say("console")),
    key("enter", "apply", meaning=say("apply, or run again")),
    key("o", "open", say("open"), say("open data or a session")),
    key("e", "edit", say("edit"), say("edit or type in the data")),
    key("u", "undo", say("undo"), say("undo the last command")),
    key("y", "copy", say("copy"), say("copy the tab")),
    key("Y", "copy_command", meaning=say("copy the command line")),
    key("f", "switch_notation", say("numbers"), say("1990 or plain numbers")),
    key("plus", "take_suggestion"),
    key("d", "prepare", meaning=say("prepare the data")),
    key("m", "methods", meaning=say("other methods")),
    key("p", "play", meaning=say("manage by hand, year by year")),
    key("x", "example", meaning=say("run this page's example")),
    key("c", "cancel", meaning=say("cancel long work")),
    key("ctrl+c", "cancel", first=True),
    key("escape", "leave"),
    key("0", "language", meaning=say("language: Bahasa Indonesia")),
    key("question_mark", "help", say("help"), say("help")),
    key("q", "quit", say("quit"), say("quit")),
]
DESCRIBED = [binding for binding in KEYS if binding.tooltip]
