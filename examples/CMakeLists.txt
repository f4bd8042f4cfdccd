add_executable(transmit_power transmit_power.cpp)
target_link_libraries(transmit_power PRIVATE nadir::nadir Eigen3::Eigen)

# At the optimum all links have the same ratio, so bisection on a linear system gives it: 2.2214066.
add_test(NAME examples.transmit_power COMMAND transmit_power)
set_tests_properties(examples.transmit_power PROPERTIES PASS_REGULAR_EXPRESSION "worst ratio 2\\.22141\n" TIMEOUT 60)
