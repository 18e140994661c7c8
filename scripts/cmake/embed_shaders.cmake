# Writes every shader as an entry of a C++ map, without its comments. Run with -DFOLDER=... -DOUTPUT=... -P.
file(GLOB_RECURSE names RELATIVE ${FOLDER} ${FOLDER}/*)
file(WRITE ${OUTPUT} "")
foreach(name ${names})
  file(READ ${FOLDER}/${name} text)
  string(REGEX REPLACE " *//[^\n]*" "" text "${text}")
  file(APPEND ${OUTPUT} "{\"${name}\", R\"glsl(${text})glsl\"},\n")
endforeach()
