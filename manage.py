#!/usr/bin/env python
from discovery.project.cli import main

if __name__ == "__main__":
    main()
