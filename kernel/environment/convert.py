"""Execute a notebook and export it as HTML, through nbconvert.

Usage: convert.py PATH

The first line of the input is the notebook's text, as a JSON string. It runs as if
it were stored at PATH. Each line of the output is a JSON object. The last holds the
executed "notebook" and its "page", or else the reason for "failure". Those before
it give the running code "cell" and the "part" of it that is done, and each waits
for an empty line in reply.
"""

import io
import json
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat
from jinja2 import DictLoader
from nbclient.exceptions import CellExecutionError
from nbconvert import HTMLExporter
from nbconvert.preprocessors import ExecutePreprocessor
from nbformat import NotebookNode

Answer = Callable[[dict[str, Any]], None]

PROGRESS_BAR = re.compile(r'<progress value="(\d+)" max="([1-9]\d*)"')

# The lab template, less every script that it would load from the internet.
OFFLINE_TEMPLATE = """
{%- extends 'lab/index.html.j2' -%}
{%- block html_head_js -%}{%- endblock -%}
{%- block jupyter_widgets -%}{%- endblock -%}
{%- block html_head_js_mathjax -%}{%- endblock -%}
{%- block html_head_js_mermaidjs -%}{%- endblock -%}
"""


class CellFailure(Exception):
    """A cell ended in an error."""


class ReportingExecutor(ExecutePreprocessor):
    """Runs cells, and says how far it is."""

    answer: Answer
    running = -1  # among the code cells

    def preprocess_cell(
        self, cell: NotebookNode, resources: Any, index: int
    ) -> tuple[NotebookNode, Any]:
        if not has_code(cell):
            return cell, self.resources
        self.running += 1
        self.report(0)
        try:
            super().preprocess_cell(cell, resources, index)
        except CellExecutionError as error:
            total = sum(map(has_code, self.nb.cells))
            place = f"cell {self.running + 1} of {total}"
            raise CellFailure(f"{place} failed:\n{explain(cell)}") from error
        self.report(1)
        return cell, self.resources

    def process_message(
        self, msg: dict[str, Any], cell: NotebookNode, cell_index: int
    ) -> NotebookNode | None:
        if msg["msg_type"] == "update_display_data":
            shown = msg["content"]["data"].get("text/html", "")
            if bar := PROGRESS_BAR.match(shown):
                self.report(int(bar[1]) / int(bar[2]))
        return super().process_message(msg, cell, cell_index)

    def report(self, part: float) -> None:
        self.answer({"cell": self.running, "part": part})
        sys.stdin.readline()


def has_code(cell: NotebookNode) -> bool:
    """Tell whether Jupyter executes a cell, and gives it a number."""
    return bool(cell.cell_type == "code" and cell.source.strip())


def explain(cell: NotebookNode) -> str:
    """Return what a failed cell said about its failure, without colors."""
    said = ""
    for output in cell.outputs:
        if output.output_type == "stream" and output.name == "stderr":
            said += output.text
        elif output.output_type == "error":
            trace = "\n".join(output.traceback)
            said += trace if output.evalue in trace else f"{output.evalue}\n{trace}"
    lines = re.sub(r"\x1b\[[0-9;]*m", "", said).strip().splitlines()
    return "\n".join(f"    {line}" for line in lines[-40:])


def execute(notebook: NotebookNode, path: Path, answer: Answer) -> None:
    executor = ReportingExecutor(
        kernel_name="mislab",
        timeout=None,
        startup_timeout=300,
        # A skipped cell would keep its saved outputs, and pass for reproduced.
        skip_cells_with_tag="",
        # Output that is late must not be left out in silence.
        iopub_timeout=300,
        raise_on_iopub_timeout=True,
        # Neither the time of day nor the pace of printing reaches the file.
        record_timing=False,
        coalesce_streams=True,
    )
    executor.answer = answer
    executor.preprocess(notebook, {"metadata": {"path": str(path.parent)}})


def html(text: str, path: Path) -> str:
    exporter = HTMLExporter(
        extra_loaders=[DictLoader({"offline.html.j2": OFFLINE_TEMPLATE})],
        template_file="offline.html.j2",
        embed_images=True,
    )
    metadata = {"name": path.stem, "path": str(path.parent)}
    page, _ = exporter.from_file(io.StringIO(text), {"metadata": metadata})
    return str(page)


def convert(text: str, path: Path, answer: Answer) -> dict[str, str]:
    try:
        notebook = nbformat.reads(text, as_version=4)
        execute(notebook, path, answer)
        executed = f"{nbformat.writes(notebook)}\n"
        return {"notebook": executed, "page": html(executed, path)}
    except (CellFailure, OSError, RuntimeError, ValueError) as error:
        return {"failure": str(error) or repr(error)}


def main(path: str) -> None:
    # The kernel inherits standard output, and must not write into the answer.
    with os.fdopen(os.dup(1), "w") as answers:
        os.dup2(2, 1)

        def answer(content: dict[str, Any]) -> None:
            print(json.dumps(content), file=answers, flush=True)

        answer(convert(json.loads(input()), Path(path), answer))


if __name__ == "__main__":
    main(*sys.argv[1:])
