// A library that the readers have loaded stays loaded: loading it for each input would take longer
// than the input does.
void __wrap_optional_library_close(void *library);
void __wrap_optional_library_close(void *library) { (void)library; }
