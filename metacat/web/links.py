"""The addresses of the site's pages. Each carries the search along."""

from dataclasses import dataclass
from urllib.parse import quote

from metacat.web.search import Search


@dataclass(frozen=True)
class Links:
    root: str
    search: Search

    def to(self, path: str, search: Search | None = None, **more: object) -> str:
        """A page with parameters of its own, for this search or for another."""
        query = (self.search if search is None else search).encoded(**more)
        return f"{self.root}/{path}?{query}" if query else f"{self.root}/{path}"

    def results(self, search: Search | None = None) -> str:
        return self.to("", search)

    def new(self, **fields: object) -> str:
        return self.results(self.search.afresh(**fields))

    def under(self, label: str) -> str:
        return self.new(under=(label,))

    def record(self, record_id: str, search: Search | None = None) -> str:
        return self.to(f"record/{quote(record_id, safe='')}", search)

    def permalink(self, record_id: str) -> str:
        return self.record(record_id, Search())

    def download(self, format: str, *record_ids: str) -> str:
        return self.to(f"download/{format}", Search(saved=record_ids))
