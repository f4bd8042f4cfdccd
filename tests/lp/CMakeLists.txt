nadir_test(lp SOURCES certifier_test.cpp clp_simplex_test.cpp engine_test.cpp large_regions_test.cpp random_lp.cpp vertex_enumeration.cpp USES lp)
