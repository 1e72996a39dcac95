template:
  bootstrap: 5

reference:
  - title: Factor a matrix
    contents:
      - exactnmf-package
      - exact_nmf
      - heuristics
      - multiplier_search
      - change_of_basis
      - projection_search
      - approximate_nmf
      - print.exactnmf_fit
      - plot.exactnmf_fit
      - latent_classes
      - plot.exactnmf_classes
  - title: Prove a nonnegative rank
    desc: Lower bounds, and factorizations in exact arithmetic.
    contents:
      - nonnegative_rank
      - print.exactnmf_rank
      - write_proof
      - print.exactnmf_proof
      - proof_format
      - existence_proof
      - known_ranks
      - lower_bound
      - geometric_bounds
      - cover_bounds
      - certify
      - print.exactnmf_certificate
      - write_certificate
      - write_dimacs
  - title: Bring your own matrix
    contents:
      - matrix_input
      - number_reading
      - read_matrix
      - write_factors
  - title: Polytopes and graphs
    desc: From a polytope to its extended formulation, and from a graph to its biclique cover.
    contents:
      - polytope
      - summary.exactnmf_polytope
      - plot.exactnmf_polytope
      - named_polytope
      - read_polytope
      - slack_matrix
      - extended_formulation
      - polytope_proofs
      - summary.exactnmf_formulation
      - plot.exactnmf_formulation
      - write_formulation
      - biclique_cover
      - graph_proofs
      - cover_result
      - read_edges
  - title: Test matrices
    contents:
      - benchmark_matrices
      - matrix_families
  - title: Study a heuristic
    contents:
      - nmf_runs
      - plot.exactnmf_runs
      - nmf_trace
      - plot.exactnmf_trace
      - nmf_update
      - compare_heuristics
      - summary.exactnmf_comparison
      - plot.exactnmf_comparison
      - write_comparison
  - title: Reproduce the paper
    contents:
      - paper_tables
      - reproduce_table
      - conjectures
      - plot.exactnmf_conjecture
      - stored_results

articles:
  - title: Use
    navbar: ~
    contents:
      - exactnmf
      - polytopes
      - proofs
      - latent-classes
      - graphs
      - cluster
  - title: Methods and results
    navbar: Methods and results
    contents:
      - algorithms
      - performance
      - paper
      - conjectures
