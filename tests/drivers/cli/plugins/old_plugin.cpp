// What every plug-in exports first: the version of the interface that it was built for.
extern "C" const int continuo_plugin = 0;
