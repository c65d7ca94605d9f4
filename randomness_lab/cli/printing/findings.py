"""An audit in the terminal."""

from randomness_core.common.wording import FLAG_LEVEL, count, format_pvalue

from ...audit.audited import SHORT_LIST, Audited, standing
from .output import bears_on_verdict, print_note, print_table, say


def print_audit(audited: Audited, verbose: bool) -> None:
    report = audited.report
    say(report.verdict, "bold red" if report.pvalue <= FLAG_LEVEL else "bold")
    say(f"Overall p-value: {format_pvalue(report.pvalue)} ({report.method}; n = {report.n:,})")
    findings = report.findings if verbose else report.findings[:SHORT_LIST]
    for rank, finding in enumerate(findings, 1):
        say("")
        say(f"{rank}. {finding.summary} ({standing(finding)})", "bold" if finding.counts else "")
        say(f"   Where: {audited.where(finding)}")
        if finding.innocent and (verbose or finding.counts):
            say(f"   Innocent explanations: {finding.innocent}")
    say("")
    if verbose:
        print_table(("Table", "Column", "Role"), audited.roles())
    notes = [note for note in report.typed_notes if verbose or bears_on_verdict(note)]
    for note in notes:
        print_note(note)
    if not verbose:
        hidden = ((len(report.findings) - len(findings), "more finding"), (len(report.notes) - len(notes), "more note"))
        more = "".join(f"{count(*pair)}, " for pair in hidden if pair[0])
        say(f"--verbose shows {more}{'and ' if more else ''}each column's role.", "dim")
