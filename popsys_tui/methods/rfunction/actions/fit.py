"""What `batch` imports until it uses `result.summary_row`."""

from popsys_tui.methods.rfunction.result.fit import parameters_json

fit_values = parameters_json
