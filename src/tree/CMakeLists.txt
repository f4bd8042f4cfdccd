nadir_component(tree SOURCES node.cpp search.cpp USES kernels model runtime)
