"""TRANSITION: import these from naming."""

from typing import Any

from popsys_tui.messages import joined
from popsys_tui.render import naming
from popsys_tui.render.naming import with_unit


def by_model(remarks: Any) -> Any:
    return naming.by_model((name, joined([remark])) for name, remark in remarks)


__all__ = ["by_model", "with_unit"]
