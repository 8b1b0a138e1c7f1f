# SPDX-License-Identifier: GPL-2.0-only
"""Debian's packages for any architecture, unpacked without touching the host's own."""
import platform
import re
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .host import CACHE, BoardError, locked, run, say

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
BOOKWORM = ("bookworm", "bookworm-security")


@cache
def host_architecture() -> str:
    return run("dpkg", "--print-architecture").decode().strip()


@cache
def _mirror(security: bool) -> str:
    codename = platform.freedesktop_os_release().get("VERSION_CODENAME", "sid")
    suffix = "-security" if security else ""
    suites = [name + suffix for name in (codename, "stable", "oldstable", "testing", "unstable")]
    targets = run("apt-get", "indextargets", "--no-release-info",
                  "--format", "$(RELEASE) $(COMPONENT) $(REPO_URI)").decode()
    mirrors = [line.split() for line in targets.splitlines()]
    mirrors = [words for words in mirrors if words[0] in suites and words[1] == "main"]
    if not mirrors:
        raise BoardError(f"apt's sources name no Debian mirror for {suites[0]}")
    # Other vendors publish under Debian's suite names too.
    return max(mirrors, key=lambda words: "/debian" in words[2])[2]


@dataclass(frozen=True)
class Archive:
    """Some suites of the machine's Debian mirror, with an apt state of their own."""

    architecture: str
    suites: tuple[str, ...] = BOOKWORM
    with_sources: bool = False

    @property
    def _state(self) -> Path:
        return CACHE / "-".join(("apt", self.architecture, *self.suites,
                                 *["src"] * self.with_sources))

    def _apt(self, program: str, *arguments: str, cwd: Path | None = None) -> str:
        return run(program, "-c", self._state / "apt.conf", *arguments, cwd=cwd).decode()

    def _update(self) -> None:
        say(f"reading Debian's {self.architecture} package lists")
        state = self._state
        for folder in ("lists/partial", "archives/partial", "empty"):
            (state / folder).mkdir(parents=True, exist_ok=True)
        (state / "status").touch()
        (state / "sources.list").write_text("".join(
            f"{kind} [signed-by={KEYRING}] {_mirror(suite.endswith('-security'))} {suite} main\n"
            for suite in self.suites for kind in ("deb", "deb-src")[:1 + self.with_sources]))
        (state / "apt.conf").write_text(f"""
            #clear APT::Architectures;
            #clear APT::Update;
            #clear APT::Default-Release;
            #clear Acquire::IndexTargets::deb::DEP-11;
            APT::Architecture "{self.architecture}";
            APT::Architectures {{ "{self.architecture}"; "{host_architecture()}"; }};
            APT::Install-Recommends "false";
            Acquire::Languages "none";
            Acquire::Retries "3";
            Dir::State "{state}";
            Dir::State::status "{state}/status";
            Dir::Cache "{state}";
            Dir::Cache::pkgcache "pkgcache.bin";
            Dir::Etc::SourceList "{state}/sources.list";
            Dir::Etc::SourceParts "{state}/empty";
            Dir::Etc::Preferences "{state}/empty/none";
            Dir::Etc::PreferencesParts "{state}/empty";
        """)
        self._apt("apt-get", "update", "--error-on=any")
        (state / "updated").touch()

    def _query(self, program: str, *arguments: str, cwd: Path | None = None) -> str:
        with locked(self._state):
            if (self._state / "updated").exists():
                try:
                    return self._apt(program, *arguments, cwd=cwd)
                except BoardError:
                    pass  # Old lists name files that the mirror has since dropped.
            self._update()
            return self._apt(program, *arguments, cwd=cwd)

    def refresh(self) -> None:
        """Have the next query read the mirror's lists anew."""
        with locked(self._state):
            (self._state / "updated").unlink(missing_ok=True)

    def dependencies(self, package: str) -> list[str]:
        """The names that a package depends on directly."""
        return re.findall(r"Depends: <?([^\s:>]+)", self._query("apt-cache", "depends", package))

    def closure(self, packages: tuple[str, ...]) -> list[str]:
        """These packages and all that they need."""
        plan = self._query("apt-get", "install", "--simulate", *packages)
        return re.findall(r"^Inst (\S+)", plan, re.MULTILINE)

    def fetch_upstream(self, source: str, version: str, folder: Path) -> Path:
        """Download the upstream tarball of a source package, even if its other files are gone."""
        arguments = "apt-get", "source", "--download-only", f"{source}={version}"
        self._query(*arguments, "--print-uris")
        tarball = folder / f"{source}_{version.split('-')[0]}.orig.tar.xz"
        try:
            self._apt(*arguments, cwd=folder)
        except BoardError:
            if not tarball.exists():
                raise
        return tarball

    def unpack(self, packages: list[str], folder: Path, *tar_options: str) -> None:
        """Extract exactly these packages. No maintainer script runs."""
        with tempfile.TemporaryDirectory(dir=folder) as downloads:
            self._query("apt-get", "download", *packages, cwd=Path(downloads))
            for package in sorted(Path(downloads).glob("*.deb")):
                run("bash", "-o", "pipefail", "-c",
                    'dpkg-deb --fsys-tarfile "$0" | tar -x --keep-directory-symlink "$@"',
                    package, "-C", folder, *tar_options)
