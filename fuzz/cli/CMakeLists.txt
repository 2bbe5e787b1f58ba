# Fuzzers of the command's parsers and decoders.
set(cli ${PROJECT_SOURCE_DIR}/cli)
target_compile_options(pawl_text_input PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table)

pawl_fuzzer(fuzz_values fuzz_values.cpp ${cli}/options/values.cpp ${cli}/text/escape.cpp)
pawl_fuzzer(fuzz_pairs fuzz_pairs.cpp ${cli}/options/pairs.cpp ${cli}/options/secret_spellings.cpp
            ${cli}/text/escape.cpp ${cli}/text/normal_forms.cpp ${cli}/text/pattern_list.cpp)
pawl_fuzzer(fuzz_decoding fuzz_decoding.cpp)
pawl_fuzzer(fuzz_decompression fuzz_decompression.cpp)
pawl_fuzzer(fuzz_archives fuzz_archives.cpp)
target_link_libraries(fuzz_archives PRIVATE ${PAWL_archive_LIBRARY})
pawl_fuzzer(fuzz_names fuzz_names.cpp ${cli}/options/suggestion.cpp ${cli}/system/limits.cpp)
foreach(fuzzer fuzz_archives fuzz_names fuzz_values fuzz_pairs fuzz_decoding fuzz_decompression)
  target_link_libraries(${fuzzer} PRIVATE pawl_text_input pawl)
endforeach()
