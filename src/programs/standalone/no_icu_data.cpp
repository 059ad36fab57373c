#include <libxml/xmlversion.h>

#ifdef LIBXML_ICU_ENABLED
#include <unicode/utypes.h>

// ICU's tables take 30 MB, and libxml2 never opens them, as it is given only UTF-8.
extern "C" const char U_ICUDATA_ENTRY_POINT[64] = {};
#endif
