import json
from importlib.resources import files


def example_path(name):
    return str(files("worksheets") / "examples" / f"{name}.json")


def example(name):
    with open(example_path(name), encoding="utf-8") as file:
        return json.load(file)
