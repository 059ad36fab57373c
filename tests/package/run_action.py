"""run_action.py ACTION_FOLDER BASE CACHE_FOLDER < WORKFLOW: runs the action's steps as GitHub would."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

folder, base, cache = sys.argv[1:]
given = yaml.safe_load(sys.stdin)["jobs"]["dtds"]["steps"][-1]["with"]
action = yaml.safe_load(Path(folder, "action.yml").read_text())
values = {"github.event.pull_request.base.sha": base} | {f"inputs.{name}": given.pop(name, "") for name in action["inputs"]}
assert not given, given


def filled(settings):
    return {name: values.get(value.strip("${} "), "") for name, value in settings.items()}


def holds(condition):
    name, unwanted = re.fullmatch(r"(\S+)(?: != '(.*)')?", condition).groups()
    return values.get(name, "") != (unwanted or "")


with tempfile.TemporaryDirectory() as temporary:
    for step in action["runs"]["steps"]:
        if "if" in step and not all(map(holds, step["if"].split(" && "))):
            continue
        output = Path(temporary, "output")
        output.write_text("")
        if "uses" in step:
            key, path = (filled(step["with"])[name] for name in ("key", "path"))
            if step["uses"].startswith("actions/cache/save@"):
                print("saved in the cache", flush=True)
                shutil.copytree(path, Path(cache, key))
            elif Path(cache, key).exists():
                shutil.copytree(Path(cache, key), path)
                output.write_text("cache-hit=true")
        else:
            runner = {"GITHUB_ACTION_PATH": folder, "GITHUB_OUTPUT": str(output), "RUNNER_TEMP": temporary}
            if status := subprocess.run([step["shell"], "-ec", step["run"]], env=os.environ | runner | filled(step.get("env", {}))).returncode:
                sys.exit(status)
        values |= {f"steps.{step['id']}.outputs.{name}": value for name, value in re.findall(r"(.*?)=(.*)", output.read_text())}
