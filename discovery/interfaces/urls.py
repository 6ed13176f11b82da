from django.urls import path

from discovery.interfaces import crawlers
from discovery.interfaces.oai import provider as oai
from discovery.interfaces.sru import server as sru

urlpatterns = [
    path("robots.txt", crawlers.robots, name="robots"),
    path("sitemap.xml", crawlers.sitemap_index, name="sitemap_index"),
    path("sitemap-<int:page>.xml", crawlers.sitemap, name="sitemap"),
    path("opensearch.xml", crawlers.opensearch, name="opensearch"),
    path("oai", oai.oai, name="oai"),
    path("sru", sru.sru, name="sru"),
]
