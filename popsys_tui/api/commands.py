"""A method for each command. Editors read commands.pyi, which `python tasks.py docs` writes."""

from popsys_tui.api.keywords import docstring_of, method_name, settings_of, signature_of
from popsys_tui.methods.catalog import COMMANDS


def _method(command):
    def method(self, data=None, **settings):
        return self._run(command, data, settings)

    method.__name__ = method_name(command)
    method.__qualname__ = f"Analysis.{method.__name__}"  # verbatim
    method.__doc__ = docstring_of(command, settings_of(command))
    method.__signature__ = signature_of(command)
    return method


_METHODS = {method_name(command): _method(command) for command in COMMANDS.values()}
Commands = type("Commands", (), _METHODS)  # verbatim
