"""A Dask cluster on loopback."""

from tests.support import needs


def local_cluster(folder, **options):
    return needs.peer("distributed").LocalCluster(
        threads_per_worker=1,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=None,
        worker_dashboard_address=None,
        local_directory=str(folder),
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        **options,
    )
