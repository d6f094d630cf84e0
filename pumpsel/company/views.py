from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from pumpsel.accounts.access import admin
from pumpsel.company.forms import CompanyForm
from pumpsel.company.models import Company


def edit(request: HttpRequest) -> HttpResponse:
    admin(request)
    form = CompanyForm(request.POST or None, request.FILES or None, instance=Company.current())
    if form.is_valid():
        form.save()
        messages.success(request, "Saved. Quotes that are already issued stay as they were.")
        return redirect("company:edit")
    return render(request, "company/edit.html", {"form": form, "logo": form.instance.logo_uri})
