"""What turns declared tests into p-values and verdicts. docs/architecture.md shows how the parts fit together."""
