from typing import Any

from discovery.management.base import PressmarkCommand
from discovery.operations.diagnosis import diagnose


class Command(PressmarkCommand):
    help = "Checks disk space, the database, Solr, the index and pending work, and mends each or says how."
    needs_database = False

    def run(self, **options: Any) -> None:
        healthy = True
        for finding in diagnose(self.progress):
            self.tell(f"{'FAULT' if finding.remedy else 'ok':<6}{finding.subject}: {finding.found}")
            if finding.remedy:
                healthy = False
                self.tell(f"      {finding.remedy}")
        if not healthy:
            raise SystemExit(1)
