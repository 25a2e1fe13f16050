"""The keys that work on every page. The bottom line shows `description`, in this order and as
far as it has room; the help and the palette show `tooltip`."""

from textual.binding import Binding

from popsys_tui.tui.pages import STEPS


def _key(keys: str, action: str, tooltip: str = "", hint: str = "", shown: str = "") -> Binding:
    return Binding(keys, action, hint, show=bool(hint), key_display=shown or None, tooltip=tooltip)


KEYS = [
    *(_key(str(number), f"step({number})") for number in range(1, len(STEPS) + 1)),
    _key("right", "review(1)", "next command of the session"),
    _key("left", "review(-1)", "earlier command"),
    _key("n", "next_step", "next step", "next"),
    _key("n", "save_advice"),
    _key("b", "move(-1)", "back a step"),
    _key("s", "save_advice", hint="save the sheet"),
    _key("s", "save", "save the advice or printout", "save"),
    Binding("tab", "settings", "settings", priority=True, tooltip="change a setting"),
    _key("right_square_bracket", "next_tab(1)", "next tab; [ goes back", "tabs", "[ ]"),
    _key("left_square_bracket", "next_tab(-1)"),
    _key("greater_than_sign,full_stop", "next_part(1)", "next figure or table", "more", "< >"),
    _key("less_than_sign,comma", "next_part(-1)"),
    _key("slash", "find", "find text", "find"),
    Binding("ctrl+p", "palette", "commands", tooltip="search the commands"),
    _key("colon", "console", "console", "console"),
    _key("a", "all_settings", "all settings", "all settings"),
    _key("enter", "apply", "apply, or run again"),
    _key("o", "open", "open data or a session", "open"),
    _key("e", "edit", "edit or type in the data", "edit"),
    _key("u", "undo", "undo the last command", "undo"),
    _key("y", "copy", "copy the tab", "copy"),
    _key("Y", "copy_command", "copy the command line"),
    _key("f", "switch_notation", "1990 or plain numbers", "numbers"),
    _key("d", "prepare", "prepare the data"),
    _key("m", "methods", "other methods"),
    _key("p", "play", "manage by hand, year by year"),
    _key("x", "example", "run this page's example"),
    _key("c", "cancel", "cancel long work"),
    Binding("ctrl+c", "cancel", show=False, priority=True),
    _key("escape", "leave"),
    _key("question_mark", "help", "help", "help"),
    _key("q", "quit", "quit", "quit"),
]
DESCRIBED = [binding for binding in KEYS if binding.tooltip]
