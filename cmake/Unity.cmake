# The files of a folder instantiate much the same templates, so they are compiled as one unit. Their private names must differ.

# Waits for the end of the current CMakeLists.txt, since its subfolders may add sources.
function(nadir_unite_folders target)
  if(NADIR_UNITY_BUILD)
    cmake_language(EVAL CODE "cmake_language(DEFER CALL group_sources_by_folder ${target})")
  endif()
endfunction()

function(group_sources_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(GET path PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${group})
  endforeach()
endfunction()
