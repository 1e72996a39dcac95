# Contacts that lie on no shadow of a 4-polytope. ?geometric_bounds has the theorem.
#
# At rank 3 and with more than 2 r - 4 contacts, both lifts need four dimensions. So with 7 factors
# or fewer both have just four, and one side is enough. With 8 factors one of the two has.

verify_shadow <- function(x, witness, value, deadline) {
  factors <- value - 1
  x <- geometric_submatrix(x, witness, deadline)
  insist(x$rank == 3 && factors %in% 7:8, "shadows rule out only 7 or 8 factors, at rank 3")
  contacts <- lapply(c(columns = "contact_columns", rows = "contact_rows"), function(field) {
    verify_vertices_of(x, witness, field, deadline)
  })
  counts <- lengths(contacts)[lengths(contacts) > 0]
  insist(c(length(counts) >= factors - 6, counts > 2 * factors - 4), "there are too few contacts")
  plane <- plane_vectors(x, deadline)
  # With more contacts than the longest shadow has vertices, there is nothing to place.
  for (side in names(which(counts <= most_polygon_vertices(factors)))) {
    other <- setdiff(names(plane), side)
    positive <- by_side(x, other)$positive
    placed <- exact_contacts(plane[[other]], plane[[side]], positive, contacts[[side]], deadline)
    insist_on_no_placement(placed, factors, deadline)
  }
  c(counting_trusts(3, 0, value), stored_shadows_trust)
}

shadow_witness <- list(
  side = "lower", version = 1,
  fields = c(
    rows = "wholes", columns = "wholes", contact_rows = "wholes", contact_columns = "wholes"
  ),
  encode = renumbering("contact", match), decode = renumbering("contact", places_among),
  verify = verify_shadow,
  describe = function(value) {
    sprintf("ruler constructions rule out each shadow of a 4-polytope with %d facets", value - 1)
  }
)
