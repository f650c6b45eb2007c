# Debian builds Paho C with its tracing and heap tracking on. Nothing reads them and no call turns them off, yet they take
# about half the time of the thread that receives messages. So zerk links Debian's archive of the same library, without
# them: what Paho's own PAHO_HIGH_PERFORMANCE build amounts to. Where that cannot be done, the shared library serves.
option(ZERK_UNTRACED_PAHO "Link Paho C statically, without its tracing. Off, it follows the system's updates" ON)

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
