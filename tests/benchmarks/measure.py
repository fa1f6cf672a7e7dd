"""Time one job in this fresh process: measure.py MODULE JOB WARM_UP_ARGUMENTS ARGUMENTS."""

import gc
import importlib
import json
import resource
import sys
import time

module, name, *sizes = sys.argv[1:]
if module == "import":
    began = time.perf_counter()
    importlib.import_module(name)
else:
    job = getattr(importlib.import_module(module), name)
    warm_up, arguments = map(json.loads, sizes)
    # A small case first, so that neither side pays for lazy imports.
    job(*warm_up)()
    run = job(*arguments)
    gc.collect()
    began = time.perf_counter()
    run()
seconds = time.perf_counter() - began
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(json.dumps([seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)]))
