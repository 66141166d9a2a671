"""The errors that a user can act on. Their text is fit to show as it is."""

from collections.abc import Iterable

MOST_LISTED = 200


class YardplannerError(Exception):
    """One or more problems, each a sentence, with the file they were found in if there is one."""

    def __init__(self, problems: str | Iterable[str], source: str | None = None) -> None:
        self.problems = (problems,) if isinstance(problems, str) else tuple(problems)
        self.source = source
        super().__init__(self.problems, source)

    def __str__(self) -> str:
        prefix = f"{self.source}: " if self.source else ""
        if len(self.problems) == 1:
            return prefix + self.problems[0]
        lines = [f"{prefix}{len(self.problems)} problems"]
        lines += [f"  - {problem}" for problem in self.problems[:MOST_LISTED]]
        if len(self.problems) > MOST_LISTED:
            lines.append(f"  and {len(self.problems) - MOST_LISTED} more")
        return "\n".join(lines)


class InputError(YardplannerError):
    """A file, a value or a call cannot be understood."""


class NoPlanError(YardplannerError):
    """The shift is well formed, but there is no plan for it."""


class BrokenPlanError(YardplannerError):
    """A plan breaks a rule."""


class SaveError(YardplannerError):
    """Something could not be written. What was there before is untouched."""


class FileInUseError(SaveError):
    """Another program has the file open, so it is worth trying again once that has closed it."""
