nadir_component(
  lp
  SOURCES certifier.cpp
          clp_engine.cpp
          clp_lp.cpp
          clp_simplex.cpp
          dense_engine.cpp
          dual_newton.cpp
          factor_metric.cpp
          first_order.cpp
          gram_system.cpp
          lazy_lp.cpp
          lazy_lp_bounds.cpp
          node_lp.cpp
          reach.cpp
          restricted_lp.cpp
          rough_lp.cpp
          scaling.cpp
          sparse_lp.cpp
          system.cpp
          warm_start.cpp
          working_set.cpp
          working_tableau.cpp
  USES kernels algebra model runtime PkgConfig::Clp)
