include(GoogleTest)

foreach(component IN LISTS NADIR_COMPONENTS)
  add_subdirectory(${component})
endforeach()

# The product as its users meet it.
add_subdirectory(cli)
add_subdirectory(docs)
add_subdirectory(package)
add_subdirectory(problems)
