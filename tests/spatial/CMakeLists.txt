nadir_test(spatial SOURCES spatial_test.cpp USES spatial solve)
