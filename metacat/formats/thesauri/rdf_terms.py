"""The properties and classes of SKOS, SKOS-XL and MADS/RDF that a thesaurus is built from."""

from metacat.model import Relation
from metacat.text.headings import Kind

NAMESPACES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "dcterms": "http://purl.org/dc/terms/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "skosxl": "http://www.w3.org/2008/05/skos-xl#",
    "madsrdf": "http://www.loc.gov/mads/rdf/v1#",
    "isothes": "http://purl.org/iso25964/skos-thes#",
}

LINKS: dict[Relation, str] = {
    "broader": "skos:broader madsrdf:hasBroaderAuthority isothes:broaderGeneric "
    "isothes:broaderPartitive isothes:broaderInstantial",
    "narrower": "skos:narrower madsrdf:hasNarrowerAuthority isothes:narrowerGeneric "
    "isothes:narrowerPartitive isothes:narrowerInstantial",
    "related": "skos:related madsrdf:hasReciprocalAuthority madsrdf:hasRelatedAuthority",
    "replaced_by": "dcterms:isReplacedBy madsrdf:useInstead",
    "exact_match": "skos:exactMatch madsrdf:hasExactExternalAuthority",
    "close_match": "skos:closeMatch madsrdf:hasCloseExternalAuthority",
    "broad_match": "skos:broadMatch madsrdf:hasBroaderExternalAuthority",
    "narrow_match": "skos:narrowMatch madsrdf:hasNarrowerExternalAuthority",
    "related_match": "skos:relatedMatch madsrdf:hasReciprocalExternalAuthority",
}
KINDS: dict[Kind, str] = {
    "place": "madsrdf:Geographic madsrdf:HierarchicalGeographic",
    "period": "madsrdf:Temporal",
    "form": "madsrdf:GenreForm",
    "person": "madsrdf:PersonalName madsrdf:FamilyName",
    "organization": "madsrdf:CorporateName",
    "event": "madsrdf:ConferenceName",
    "title": "madsrdf:Title",
}
TEXTS = {
    "preferred": "skos:prefLabel skosxl:prefLabel madsrdf:authoritativeLabel",
    "alternative": "skos:altLabel skosxl:altLabel madsrdf:hasVariant "
    "madsrdf:hasEarlierEstablishedForm",
    "hidden": "skos:hiddenLabel skosxl:hiddenLabel madsrdf:hasHiddenVariant",
    "name": "rdfs:label madsrdf:deprecatedLabel",
    "scope": "skos:scopeNote madsrdf:scopeNote",
    "definition": "skos:definition madsrdf:definitionNote",
    "note": "skos:note madsrdf:note",
    # The text of a label or note that is a resource of its own.
    "wording": "skosxl:literalForm madsrdf:variantLabel rdf:value",
}
_OTHER_PROPERTIES = {
    "type": "rdf:type madsrdf:isMemberOfMADSCollection",
    "scheme": "skos:inScheme skos:topConceptOf madsrdf:isMemberOfMADSScheme",
    "deprecated": "owl:deprecated",
    "see_also": "rdfs:seeAlso",
}
_OTHER_CLASSES = {
    "concept": "skos:Concept",
    "authority": "madsrdf:Authority",
    "withdrawn": "madsrdf:DeprecatedAuthority",
    "container": "skos:ConceptScheme skos:Collection skos:OrderedCollection madsrdf:MADSScheme "
    "madsrdf:MADSCollection isothes:ConceptGroup isothes:ThesaurusArray owl:Ontology",
}


def _expanded(names: str) -> list[str]:
    pairs = (name.split(":") for name in names.split())
    return [NAMESPACES[prefix] + local for prefix, local in pairs]


ROLES: dict[str, str] = {
    address: role
    for role, names in (*LINKS.items(), *TEXTS.items(), *_OTHER_PROPERTIES.items())
    for address in _expanded(names)
}
"""What each property's address means to us."""

CLASSES: dict[str, str] = {
    address: role
    for role, names in (*KINDS.items(), *_OTHER_CLASSES.items())
    for address in _expanded(names)
} | {"http://id.loc.gov/authorities/subjects/collection_Subdivisions": "subdivision"}
