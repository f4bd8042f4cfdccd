# The library is made of components, one for each folder, that can be built and tested alone.

include(${CMAKE_CURRENT_LIST_DIR}/Layers.cmake)

# The static library. Every component adds its objects to it.
add_library(nadir STATIC)
add_library(nadir::nadir ALIAS nadir)
set_target_properties(nadir PROPERTIES LINKER_LANGUAGE CXX ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_compile_features(nadir PUBLIC cxx_std_20)
target_include_directories(nadir PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(nadir PRIVATE ${NADIR_LINKED_DEPENDENCIES})

# The include roots of the project's own code: <nadir/model.hpp>, "lp/simplex.hpp" and "kernels/team.hpp".
add_library(nadir_includes INTERFACE)
target_include_directories(nadir_includes INTERFACE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src
                                                    ${PROJECT_SOURCE_DIR})
target_include_directories(nadir_includes SYSTEM INTERFACE ${NADIR_RANDOM123_DIR})

# Links `target` to the remaining arguments, each a component's short name or any other target.
function(nadir_use target)
  foreach(used IN LISTS ARGN)
    if(used IN_LIST NADIR_COMPONENTS)
      set(used nadir_${used})
    endif()
    target_link_libraries(${target} PUBLIC ${used})
  endforeach()
endfunction()

# nadir_component(lp SOURCES simplex.cpp ... USES model kernels PkgConfig::Clp)
#
# Makes the target nadir_lp and puts its objects into nadir::nadir.
function(nadir_component name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
  add_library(nadir_${name} STATIC ${arg_SOURCES})
  set_target_properties(nadir_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  nadir_use(nadir_${name} nadir_includes ${arg_USES})
  # The kernels have flags of their own.
  if(NOT name STREQUAL kernels)
    nadir_use_precompiled(library nadir_${name})
    nadir_unite_folders(nadir_${name})
  endif()
  target_sources(nadir PRIVATE $<TARGET_OBJECTS:nadir_${name}>)
  add_dependencies(nadir nadir_${name})
endfunction()

# nadir_test(lp SOURCES simplex_test.cpp ... USES lp Eigen3::Eigen)
#
# Makes the GoogleTest program lp_test and registers each of its tests with CTest as lp.Suite.Name. Helpers that tests
# share are included from the root, as "tests/lp/random_lp.hpp".
function(nadir_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
  add_executable(${name}_test ${arg_SOURCES})
  set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  nadir_use(${name}_test nadir_includes GTest::gmock GTest::gtest_main ${arg_USES})
  # Test code gains nothing from -O3 and compiles much faster without it.
  target_compile_options(${name}_test PRIVATE $<$<CONFIG:Release>:-O1>)
  nadir_use_precompiled(test ${name}_test)
  nadir_unite_folders(${name}_test)
  gtest_discover_tests(${name}_test TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 600)
endfunction()
