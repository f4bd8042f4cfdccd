nadir_component(
  outcome
  SOURCES atoms/curve.cpp
          atoms/extremum.cpp
          atoms/logarithm.cpp
          atoms/power.cpp
          atoms/product.cpp
          atoms/quotient.cpp
          atoms/sum.cpp
          best_point.cpp
          branching.cpp
          convex/convex_oracle.cpp
          convex/interior_point.cpp
          convex/lift_bounds.cpp
          convex/ranges.cpp
          convex/safe_support.cpp
          decompose.cpp
          divergence.cpp
          estimator.cpp
          expander.cpp
          graph.cpp
          linear_oracle.cpp
          local_search.cpp
          min_max_oracle.cpp
          objective.cpp
          oracle.cpp
          outcome_bb.cpp
          outline.cpp
          problem.cpp
          relaxation.cpp
          root.cpp
          separator.cpp
          snapshot.cpp
          survey.cpp
          tightener.cpp
  USES tree lp model runtime kernels)
target_link_libraries(nadir_outcome PRIVATE Eigen3::Eigen)
