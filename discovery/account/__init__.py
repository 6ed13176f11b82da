"""A patron's account: signing in, loans, holds, fines and lists. See docs/borrowing.md."""
