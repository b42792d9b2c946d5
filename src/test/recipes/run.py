"""Runs the manual's recipes as they stand, and Schemathesis, against the packaged jar.

Takes an empty working folder below one that holds this folder's Node packages. The Python
packages must be on the PATH. A block of text in a page lists what the code before it must print.
"""

import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parents[2]
PAGES = ["recipes.md", "walkthrough.md"]
START_SECONDS = 120


@dataclass
class Shell:
    """Runs commands in one folder, and keeps the variables that they export."""

    folder: Path
    variables: dict[str, str]

    def run(self, script: str) -> str:
        result = subprocess.run(
            ["bash", "-euo", "pipefail", "-c", script + "\nenv -0 > .variables"],
            cwd=self.folder,
            env=self.variables,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=600,
        )
        if result.returncode != 0:
            sys.exit(f"This failed:\n{script}\n{result.stdout}")
        exported = (self.folder / ".variables").read_text().split("\0")
        self.variables = dict(pair.split("=", 1) for pair in exported if pair)
        return result.stdout


@contextmanager
def demo_server(folder: Path) -> Iterator[Shell]:
    launcher = folder / "hopline"
    launcher.symlink_to(PROJECT / "hopline")
    variables = {
        name: value
        for name, value in os.environ.items()
        if not re.match("HOPLINE_|OPENAI_|PINECONE_|LANGSMITH_|LANGCHAIN_", name)
    }
    variables["JAVA_OPTS"] = "-XX:TieredStopAtLevel=1"
    log = folder / "server.log"
    with log.open("w") as output:
        server = subprocess.Popen(
            [launcher, "demo", "--port", "0"],
            cwd=folder,
            env=variables,
            stdout=output,
            stderr=output,
        )
    try:
        deadline = time.monotonic() + START_SECONDS
        while "is listening" not in log.read_text():
            if server.poll() is not None or time.monotonic() > deadline:
                sys.exit("The server did not start:\n" + log.read_text())
            time.sleep(0.2)
        yield Shell(folder, variables)
    finally:
        server.terminate()
        server.wait()


def run_page(shell: Shell, page: str) -> None:
    printed = ""
    text = (PROJECT / "docs" / page).read_text()
    for number, (language, code) in enumerate(
        re.findall(r"^```(\w+)\n(.*?)^```", text, re.M | re.S)
    ):
        name = f"{Path(page).stem}_{number}"
        if language == "sh":
            printed = shell.run(code)
        elif language == "python":
            (shell.folder / f"{name}.py").write_text(code)
            printed = shell.run(f"python {name}.py")
        elif language == "ts":
            (shell.folder / f"{name}.ts").write_text(code)
            options = "--strict --skipLibCheck --target es2022 --module nodenext"
            shell.run(
                f"npx tsc {options} {name}.ts && npx biome lint --error-on-warnings {name}.ts"
            )
            printed = shell.run(f"node {name}.js")
        elif language == "text":
            for line in code.splitlines():
                if line not in printed:
                    sys.exit(f"{page} expects {line}\nbut the code before it printed:\n{printed}")
    print(f"docs/{page} runs as it stands.")


def check_python(shell: Shell) -> None:
    shell.run("ruff check --no-cache --line-length 100 --select E,F,B,UP recipes_*.py")
    shell.run("mypy --strict --follow-imports silent --cache-dir ../mypy recipes_*.py")


def run_schemathesis(shell: Shell) -> None:
    checks = "not_a_server_error,status_code_conformance,content_type_conformance"
    # A generated source would make the server fetch from other machines.
    shell.run(
        f"schemathesis --config-file {HERE / 'schemathesis.toml'} run $HOPLINE_URL/openapi.json"
        ' --header "Authorization: Bearer $(cat hopline-data/admin.key)"'
        f" --checks {checks},response_schema_conformance --phases examples,fuzzing"
        " --seed 1 --max-examples 15 --generation-database none"
        " --exclude-operation-id putSource --exclude-operation-id deleteTenant"
    )
    print("Schemathesis found nothing.")


def main() -> None:
    with demo_server(Path(sys.argv[1]).resolve()) as shell:
        for page in PAGES:
            run_page(Shell(shell.folder, dict(shell.variables)), page)
        check_python(shell)
        shell.run("export HOPLINE_URL=$(cat hopline-data/server.url)")
        run_schemathesis(shell)


if __name__ == "__main__":
    main()
