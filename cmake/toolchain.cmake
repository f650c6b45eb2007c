# Compiler settings shared by every target.

find_program(ZERK_CCACHE ccache)
if(ZERK_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${ZERK_CCACHE})
endif()

find_program(ZERK_MOLD mold)
if(ZERK_MOLD)
  add_link_options(-fuse-ld=mold)
endif()

add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 reports these two falsely inside std::string and std::optional.
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
if(ZERK_WERROR)
  add_compile_options(-Werror)
endif()

if(ZERK_SANITIZE)
  add_compile_options(-fsanitize=${ZERK_SANITIZE} -fno-sanitize-recover=undefined -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=${ZERK_SANITIZE})
endif()
if(ZERK_SANITIZE STREQUAL "thread" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Asio has fences that the sanitizer does not model; its queues are under mutexes, which it does.
  add_compile_options(-Wno-tsan)
endif()
