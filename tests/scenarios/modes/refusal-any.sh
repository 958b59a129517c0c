# No illegal mode is accepted behind mainline's transmitters, and the panel refuses no legal one.
#: boards s370+ldb s370+sn65dsi84 s370+codec v500+codec s850+codec
#: quick s370+sn65dsi84
#: kernels 5.10 6.1 7.3
#: hook sorted-modes
check_modes
