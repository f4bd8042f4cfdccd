nadir_component(spatial SOURCES expander.cpp mean_value.cpp problem.cpp spatial_bb.cpp USES tree lp model runtime)
