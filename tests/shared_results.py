"""Work out each slow fit or simulation once in a run, for all the tests and workers that need it.

Many tests look at different parts of the same result. The functions below depend on nothing but
their arguments, so their results are kept in files that are named after those. Three rules keep
this from hiding a fault:

- Nothing is kept from one run of the tests to the next.
- A test that asks for the same result again has it worked out afresh, so that a test of seeds or
  of replay compares two separate calculations.
- A test that takes `monkeypatch` may change the product, so it neither gives nor gets a result.
"""

import hashlib
import inspect
import io
import os
import pickle
from contextlib import suppress
from functools import wraps
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

import pytest

# Each is named in the module where its caller looks it up.
SLOW = (
    "methods.advice.model.diagnostics.fit_posterior",
    "methods.advice.result.stock.fit_posterior",
    "methods.production.model.fits.fished_before",
    "methods.production.model.fits.fit_dynamic",
    "methods.rfunction.model.manage._risk_and_yield",
    "methods.rfunction.result.fit.check_fit",
    "methods.rfunction.result.fit.posterior_of",
)


def name_for(function, arguments):
    content = io.BytesIO()
    pickler = pickle.Pickler(content)
    pickler.fast = True  # equal values then give equal bytes, whichever of them are one object
    pickler.dump((function.__module__, function.__name__, arguments))
    return hashlib.sha256(content.getbuffer()).hexdigest()


def shared(function, folder, asked):
    """`asked` gathers the results that this test has had."""
    signature = inspect.signature(function)

    @wraps(function)
    def recalled(*arguments, **keywords):
        given = signature.bind(*arguments, **keywords).arguments
        progress = given.pop("progress", lambda share: None)
        path = folder / name_for(function, given)
        is_new_to_test = path not in asked
        asked.add(path)
        if is_new_to_test and path.exists():
            result, shares = pickle.loads(path.read_bytes())
            for share in shares:
                progress(share)
            return result
        shares = []
        if "progress" in signature.parameters:
            given["progress"] = lambda share: (shares.append(share), progress(share))
        result = function(**given)
        draft = folder / uuid4().hex  # so that nobody reads half a file
        draft.write_bytes(pickle.dumps((result, shares)))
        with suppress(PermissionError):  # on Windows, while another worker reads the same result
            draft.replace(path)
        return result

    return recalled


def pytest_configure(config):
    if not hasattr(config, "workerinput"):  # a worker inherits the folder
        folder = TemporaryDirectory(ignore_cleanup_errors=True)
        config.add_cleanup(folder.cleanup)
        os.environ["POPSYS_TEST_RESULTS"] = folder.name


@pytest.fixture(autouse=True)
def shared_results(request, monkeypatch):
    if "monkeypatch" not in inspect.signature(request.function).parameters:
        folder, asked = Path(os.environ["POPSYS_TEST_RESULTS"]), set()
        for place, _, name in (path.rpartition(".") for path in SLOW):
            module = import_module(f"popsys_tui.{place}")
            monkeypatch.setattr(module, name, shared(getattr(module, name), folder, asked))
