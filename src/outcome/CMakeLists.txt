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
          decompose.cpp
          divergence.cpp
          expander.cpp
          graph.cpp
          local_search.cpp
          objective.cpp
          outcome_bb.cpp
          problem.cpp
          relaxation.cpp
          root.cpp
          separator.cpp
          snapshot.cpp
          survey.cpp
          tightener.cpp
  USES tree lp model runtime kernels)
