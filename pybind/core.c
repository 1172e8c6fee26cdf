//go:build cpython

// The module resdom._core, on CPython's limited API. It moves bytes to and from
// the job package and knows nothing of what they mean. The functions are
// described in python/resdom/_core.pyi.
//
// One build serves every CPython from 3.11 up, whichever supplied the headers,
// so it avoids what they compile differently. From 3.12 the macros that return
// a constant take no reference to it, and from 3.13 the formats with a length
// bind to a function that rejects them in older versions.

#define Py_LIMITED_API 0x030B0000
#include <Python.h>

#include <pthread.h>
#include <sys/resource.h>

#include "_cgo_export.h"

static int forked; // whether this process is a fork of the one that loaded the library
static struct rlimit file_limit;
static int file_limit_saved;

static void note_fork(void) { forked = 1; }

// The priority puts this before the constructor that starts Go's runtime.
__attribute__((constructor(101))) static void before_runtime(void) {
    file_limit_saved = getrlimit(RLIMIT_NOFILE, &file_limit) == 0;
    pthread_atfork(NULL, NULL, note_fork);
}

// Go raises the limit on open files as it starts, which breaks a host that uses select.
static void restore_file_limit(void) {
    if (forked || !file_limit_saved) return;
    file_limit_saved = 0;
    resdomAwaitRuntime();
    setrlimit(RLIMIT_NOFILE, &file_limit);
}

static PyObject *none(void) { return Py_BuildValue(""); }

static PyObject *core_forked(PyObject *module, PyObject *unused) { return PyBool_FromLong(forked); }

static PyObject *core_new_id(PyObject *module, PyObject *unused) {
    return PyLong_FromLongLong(resdomNewID());
}

static PyObject *core_start(PyObject *module, PyObject *args) {
    long long id;
    PyObject *bytes;
    char *request;
    Py_ssize_t size;
    int started;
    if (!PyArg_ParseTuple(args, "LS", &id, &bytes)) return NULL;
    if (PyBytes_AsStringAndSize(bytes, &request, &size) < 0) return NULL;
    Py_BEGIN_ALLOW_THREADS
    started = resdomStart(id, request, size);
    Py_END_ALLOW_THREADS
    if (!started) return PyErr_Format(PyExc_ValueError, "job %lld exists already", id);
    return none();
}

static PyObject *core_run_briefly(PyObject *module, PyObject *bytes) {
    char *request, reply[8192];
    Py_ssize_t size;
    if (PyBytes_AsStringAndSize(bytes, &request, &size) < 0) return NULL;
    Py_BEGIN_ALLOW_THREADS
    size = resdomRunBriefly(request, size, reply, sizeof reply);
    Py_END_ALLOW_THREADS
    return PyBytes_FromStringAndSize(reply, size);
}

static PyObject *core_wait(PyObject *module, PyObject *args) {
    long long id, milliseconds;
    int done;
    if (!PyArg_ParseTuple(args, "LL", &id, &milliseconds)) return NULL;
    Py_BEGIN_ALLOW_THREADS
    done = resdomWait(id, milliseconds);
    Py_END_ALLOW_THREADS
    return PyBool_FromLong(done);
}

static PyObject *core_progress(PyObject *module, PyObject *args) {
    long long id;
    if (!PyArg_ParseTuple(args, "L", &id)) return NULL;
    return PyFloat_FromDouble(resdomProgress(id));
}

static PyObject *core_bounds(PyObject *module, PyObject *args) {
    long long id;
    double best, bound;
    if (!PyArg_ParseTuple(args, "L", &id)) return NULL;
    if (!resdomBounds(id, &best, &bound)) return none();
    return Py_BuildValue("dd", best, bound);
}

static PyObject *core_advance(PyObject *module, PyObject *args) {
    long long id;
    PyObject *bytes = NULL;
    char *answer = NULL;
    Py_ssize_t size = 0;
    if (!PyArg_ParseTuple(args, "L|S", &id, &bytes)) return NULL;
    if (bytes && PyBytes_AsStringAndSize(bytes, &answer, &size) < 0) return NULL;
    resdomAdvance(id, answer, size);
    return none();
}

static PyObject *core_cancel(PyObject *module, PyObject *args) {
    long long id;
    if (!PyArg_ParseTuple(args, "L", &id)) return NULL;
    resdomCancel(id);
    return none();
}

static PyObject *core_release(PyObject *module, PyObject *args) {
    long long id;
    if (!PyArg_ParseTuple(args, "L", &id)) return NULL;
    resdomRelease(id);
    return none();
}

static PyObject *core_result(PyObject *module, PyObject *args) {
    long long id;
    if (!PyArg_ParseTuple(args, "L", &id)) return NULL;
    int64_t size = resdomResult(id, NULL, 0);
    if (size < 0) return PyErr_Format(PyExc_ValueError, "job %lld has no reply", id);
    PyObject *reply = PyBytes_FromStringAndSize(NULL, size);
    if (reply) resdomResult(id, PyBytes_AsString(reply), size);
    return reply;
}

static PyMethodDef methods[] = {
    {"forked", core_forked, METH_NOARGS, NULL},
    {"new_id", core_new_id, METH_NOARGS, NULL},
    {"start", core_start, METH_VARARGS, NULL},
    {"run_briefly", core_run_briefly, METH_O, NULL},
    {"wait", core_wait, METH_VARARGS, NULL},
    {"progress", core_progress, METH_VARARGS, NULL},
    {"bounds", core_bounds, METH_VARARGS, NULL},
    {"result", core_result, METH_VARARGS, NULL},
    {"advance", core_advance, METH_VARARGS, NULL},
    {"cancel", core_cancel, METH_VARARGS, NULL},
    {"release", core_release, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT,
    .m_name = "resdom._core",
    .m_doc = "The job interface of resdom's engine.",
    .m_methods = methods,
};

PyMODINIT_FUNC PyInit__core(void) {
    restore_file_limit();
    return PyModuleDef_Init(&definition);
}
