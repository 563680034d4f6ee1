"""Makes every call stop when it is told to. docs/stopping.md describes how."""
