# zerk uses the system's shared Paho by default, so that its security updates reach users without a new build.
#
# Debian builds Paho C with call tracing and heap tracking. Both take a lock at every step, and no setting turns them
# off, so a backlog of single readings drains at little over half the speed. For a site that needs that speed, this option
# links Debian's static archive of Paho with both removed, much as Paho's own PAHO_HIGH_PERFORMANCE build does. If the
# archive is missing or has other symbols than expected, the shared library is used.
option(ZERK_UNTRACED_PAHO "Link Paho C statically, without its tracing. Its security updates then need a new build" OFF)

function(zerk_link_untraced_paho target source)
  find_library(PAHO_ARCHIVE libpaho-mqtt3as.a)
  if(NOT ZERK_UNTRACED_PAHO OR NOT PAHO_ARCHIVE)
    return()
  endif()
  get_target_property(wrapper PahoMqttCpp::paho-mqttpp3 LOCATION)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PAHO_ARCHIVE} ${wrapper} ${source})
  execute_process(COMMAND ${CMAKE_NM} --defined-only ${PAHO_ARCHIVE} OUTPUT_VARIABLE defined ERROR_QUIET)
  execute_process(COMMAND ${CMAKE_NM} -D --undefined-only ${wrapper} OUTPUT_VARIABLE imported ERROR_QUIET)
  string(REGEX MATCHALL "MQTT[A-Za-z0-9_]+" forwarded "${imported}")
  set(replaced StackTrace_entry StackTrace_exit Log mymalloc myrealloc myfree)

  # A call that the source does not pass on would reach the shared library, which knows nothing of our clients.
  file(READ ${source} code)
  foreach(name IN LISTS forwarded replaced)
    if(NOT forwarded OR NOT defined MATCHES " T ${name}\n" OR NOT code MATCHES "[ (]${name}[,(]")
      message(STATUS "This Paho differs in ${name}, so its shared library is used")
      return()
    endif()
  endforeach()

  list(TRANSFORM forwarded REPLACE ".+" "--redefine-sym=\\0=untraced_\\0")
  list(TRANSFORM replaced PREPEND --weaken-symbol=)
  set(copy ${CMAKE_CURRENT_BINARY_DIR}/libpaho-untraced.a)
  execute_process(COMMAND ${CMAKE_OBJCOPY} ${forwarded} ${replaced} ${PAHO_ARCHIVE} ${copy}.new COMMAND_ERROR_IS_FATAL ANY)
  file(COPY_FILE ${copy}.new ${copy} ONLY_IF_DIFFERENT)
  target_compile_definitions(${target} PRIVATE ZERK_UNTRACED_PAHO)
  target_link_libraries(${target} PRIVATE "$<LINK_LIBRARY:WHOLE_ARCHIVE,${copy}>" OpenSSL::SSL OpenSSL::Crypto)
endfunction()
