"""Renew a saved session's advice with a new year of data."""

from popsys_tui.session.renewal.last_advice import can_renew
from popsys_tui.session.renewal.renewal import Renewal, Renewed, renew

__all__ = ["Renewal", "Renewed", "can_renew", "renew"]
